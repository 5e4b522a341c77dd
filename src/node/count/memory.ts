import { totalmem } from 'node:os'
import { type CounterSizes, counterSizes, MAX_THREAD_BYTES } from '../../count/counter/settings.js'
import { invalidArgument, requireInteger } from '../../error.js'
import { formatBytes } from '../../limits.js'

/** How much memory a job may take, and where the rest goes. */
export interface MemoryOptions {
  /**
   * Bytes that the whole process may use, not counting what the caller holds. By default, half of what the
   * machine or its container has. A small budget also lowers the number of threads.
   */
  readonly maxMemory?: number | undefined
  /** Where data that does not fit goes. By default the system's temporary folder. */
  readonly tmpDir?: string | undefined
}

const MIB = 2 ** 20

/** Node itself, the reader, a decompressor and the output. */
const PROCESS_BYTES = 96 * MIB
/** A worker's engine and the buffers that travel to and from it. */
const WORKER_BYTES = 28 * MIB
const MIN_THREAD_BYTES = 16 * MIB

/** Unless a budget is given, more than this is spilled: the page cache is as fast, and other programs can use it. */
const DEFAULT_RESIDENT_BYTES = 128 * MIB

export interface MemoryPlan {
  readonly threads: number
  readonly sizes: CounterSizes
  /** What segments may take in memory before they are spilled, and what they may if spilling is impossible. */
  readonly residentBytes: number
  readonly maxResidentBytes: number
}

export interface Demand {
  readonly threads: number
  /** Kernels beyond one for each thread. */
  readonly extraKernels: number
  /** What an input's or an output's compression needs beyond the usual. */
  readonly extraBytes: number
  readonly inputBytes: number | undefined
}

function defaultBudget(): number {
  // Without a limit, this is 0, undefined or 2^64, by version and system.
  const limit = process.constrainedMemory() || Infinity
  return Math.min(totalmem(), limit) / 2
}

export function planMemory(maxMemory: number | undefined, demand: Demand): MemoryPlan {
  const base = PROCESS_BYTES + demand.extraBytes
  const least = base + (1 + demand.extraKernels) * MIN_THREAD_BYTES
  if (maxMemory !== undefined && requireInteger('maxMemory', maxMemory, 0) < least) {
    const needed = `${Math.ceil(least / MIB)}M`
    throw invalidArgument(
      `${formatBytes(maxMemory)} of memory is too little: the least that works is ${needed}`,
    )
  }
  const budget = maxMemory ?? Math.max(defaultBudget(), least)
  const threads = Math.min(
    demand.threads,
    1 + Math.floor((budget - least) / (WORKER_BYTES + MIN_THREAD_BYTES)),
  )
  const kernels = threads + demand.extraKernels
  const free = budget - base - (threads - 1) * WORKER_BYTES

  // Room to work in saves more time than room to keep segments in.
  const threadBytes = Math.max(MIN_THREAD_BYTES, Math.min((0.75 * free) / kernels, MAX_THREAD_BYTES))
  const maxResidentBytes = free - kernels * threadBytes
  return {
    threads,
    sizes: counterSizes(threadBytes, demand.inputBytes),
    residentBytes: Math.min(maxResidentBytes, maxMemory ?? DEFAULT_RESIDENT_BYTES),
    maxResidentBytes,
  }
}
