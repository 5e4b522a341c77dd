import { closeSync, ftruncateSync, openSync, readSync, unlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Segment, Storage } from '../../count/counter/segments.js'
import { PolymericError } from '../../error.js'
import { writeFully } from '../destination.js'
import { attempt, ioError } from '../io-error.js'
import type { MemoryPlan } from './memory.js'

const SPILLING = 'write temporary data (--tmp-dir sets where)'

/** A file that all threads append to, or the reason why there is none. */
type SpillFile = { readonly descriptor: number; readonly length: BigInt64Array } | { readonly reason: string }

/** The memory and the two files in which a count's threads keep their segments. Plain data. */
export interface Scratch {
  readonly folder: string
  readonly residentBytes: number
  readonly resident: BigInt64Array
  readonly superkmers: SpillFile
  readonly tallies: SpillFile
}

const sharedCounter = (): BigInt64Array => new BigInt64Array(new SharedArrayBuffer(8))

/** Its name is removed at once, so that nothing is left behind even by `kill -9`. */
function openNameless(folder: string): SpillFile {
  const path = join(folder, `polymeric-${process.pid}-${Math.random().toString(36).slice(2)}`)
  try {
    const descriptor = openSync(path, 'wx+', 0o600)
    unlinkSync(path)
    return { descriptor, length: sharedCounter() }
  } catch (cause) {
    return { reason: ioError(cause, SPILLING, folder).reason }
  }
}

/** An unusable folder is an error at once if it was asked for, and otherwise only when it is needed. */
export async function withScratch<T>(
  plan: MemoryPlan,
  tmpDir: string | undefined,
  work: (scratch: Scratch) => Promise<T>,
): Promise<T> {
  const folder = tmpDir ?? tmpdir()
  const [superkmers, tallies] = [openNameless(folder), openNameless(folder)]
  try {
    if (tmpDir !== undefined) usable(tallies, folder)
    const residentBytes = 'reason' in tallies ? plan.maxResidentBytes : plan.residentBytes
    return await work({ folder, residentBytes, resident: sharedCounter(), superkmers, tallies })
  } finally {
    for (const file of [superkmers, tallies]) if ('descriptor' in file) closeSync(file.descriptor)
  }
}

function usable(file: SpillFile, folder: string): Extract<SpillFile, { descriptor: number }> {
  if ('reason' in file) throw new PolymericError('io_error', file.reason, { file: folder })
  return file
}

/** Gives back the disk space of super-k-mers, once they have all become tallies. */
export function dropSuperkmers({ superkmers, folder }: Scratch): void {
  if ('descriptor' in superkmers) attempt(SPILLING, folder, () => ftruncateSync(superkmers.descriptor))
}

const take = (counter: BigInt64Array, bytes: number): number => Number(Atomics.add(counter, 0, BigInt(bytes)))

const { fill } = Buffer.prototype as { fill: (this: Uint8Array, source: Uint8Array) => unknown }

/** To or from shared memory, `set` copies a word at a time; a `fill` with as many bytes is one `memcpy`. */
const copy = (source: Uint8Array, target: Uint8Array): void => void fill.call(target, source)

/** Keeps segments in shared memory while there is room, and then in a file. */
export function spillingStorage(scratch: Scratch, kind: 'superkmers' | 'tallies'): Storage {
  const { folder } = scratch
  return {
    keep(items, lentOffsets): Segment {
      const isResident = take(scratch.resident, items.length) + items.length <= scratch.residentBytes
      const shared = new SharedArrayBuffer((isResident ? items.length : 0) + lentOffsets.byteLength)
      const offsets = new Uint32Array(shared, shared.byteLength - lentOffsets.byteLength)
      offsets.set(lentOffsets)
      if (isResident) {
        const kept = new Uint8Array(shared, 0, items.length)
        copy(items, kept)
        return { offsets, items: kept }
      }
      const { descriptor, length } = usable(scratch[kind], folder)
      const position = take(length, items.length)
      attempt(SPILLING, folder, () => writeFully(descriptor, items, position))
      return { offsets, items: { file: descriptor, position } }
    },

    read({ items }, offset, target): void {
      if (items instanceof Uint8Array) {
        copy(items.subarray(offset, offset + target.length), target)
        return
      }
      attempt('read temporary data', folder, () => {
        const length = readSync(items.file, target, 0, target.length, items.position + offset)
        if (length < target.length) throw new Error('it is shorter than what was written')
      })
    },
  }
}
