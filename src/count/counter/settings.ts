import { invalidArgument, requireInteger } from '../../error.js'
import { type KmerAlphabet, shapeOf, type StrandMode, type TableShape } from '../shape.js'

/**
 * What to count. Counting slides a window of `k` letters along each sequence. Case is ignored and U is T;
 * any other letter outside the alphabet voids the windows that hold it.
 *
 * @category Counting
 */
export interface CountOptions<
  K extends number = number,
  A extends KmerAlphabet = KmerAlphabet,
  S extends StrandMode = StrandMode,
> {
  /** From 1 to 64, or to 25 for protein. */
  readonly k: K
  /** By default `canonical` for DNA; protein is always `forward`. */
  readonly strand?: S | undefined
  /** By default `dna`. `protein` counts the 20 standard residues. */
  readonly alphabet?: A | undefined
  /** Keep only k-mers seen at least this often. The spectrum still shows all. */
  readonly minCount?: number | undefined
  /** Keep only k-mers seen at most this often. */
  readonly maxCount?: number | undefined
  /** Record the bases seen on either side of each k-mer. */
  readonly extensions?: boolean | undefined
}

/** What to count in records, which may have qualities. */
export interface QualityOptions {
  /** A base with a lower Phred score voids its windows. Records without qualities are counted whole. */
  readonly minQuality?: number | undefined
}

/** The strand mode of a table over `A` for which `S` was asked. */
export type StrandOf<A extends KmerAlphabet, S extends StrandMode> = A extends 'protein' ? 'forward' : S

export const MAX_PHRED = 93

/** Options that have been checked. */
export interface CountSettings {
  readonly shape: TableShape
  readonly minCount: number
  readonly maxCount: number
  readonly minQuality: number
}

export function settingsOf(options: CountOptions & QualityOptions): CountSettings {
  const shape = shapeOf(options)
  const minCount = Math.max(1, requireInteger('the least count', options.minCount ?? 1, 0))
  const maxCount = requireInteger('the greatest count', options.maxCount ?? Number.MAX_SAFE_INTEGER, 1)
  if (minCount > maxCount) {
    throw invalidArgument(`the least count, ${minCount}, is above the greatest, ${maxCount}`)
  }
  const minQuality = requireInteger('the least quality', options.minQuality ?? 0, 0, MAX_PHRED)
  return { shape, minCount, maxCount, minQuality }
}

/** How much memory one thread's counter may use, and for what. */
export interface CounterSizes {
  /** Staging takes a little over twice this. */
  readonly segmentBytes: number
  /** For combining and for sorting. Only what the data needs is touched. */
  readonly workBytes: number
  /** The most that a counter for every possible k-mer may take. */
  readonly denseBytes: number
  /** Whether the input is so small that a stage's fixed costs outweigh what it saves. */
  readonly isTiny: boolean
}

const MIB = 2 ** 20
const TINY_BYTES = 2 ** 12
const MIN_SEGMENT_BYTES = MIB / 8
const MAX_SEGMENT_BYTES = 64 * MIB

/** Past this (k = 10), counters miss the cache so often that super-k-mers are faster. */
const MAX_DENSE_BYTES = 4 * MIB

/** With the stage, this keeps a kernel's addresses below 2 GiB. */
export const MAX_THREAD_BYTES = 1536 * MIB

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most))

export function counterSizes(threadBytes: number, inputBytes: number | undefined): CounterSizes {
  // Each segment costs one read for each bucket, and each of its bytes costs fresh memory: the root balances them.
  const balanced = Math.sqrt((inputBytes ?? 512 * MIB) * 2 * MIB)
  const segmentBytes = Math.floor(
    clamp(balanced, MIN_SEGMENT_BYTES, Math.min(threadBytes / 6, MAX_SEGMENT_BYTES)),
  )
  const workBytes = Math.floor(threadBytes - 2.1 * segmentBytes)
  // Scanning the counters at the end should not outlast reading the input.
  const denseBytes = Math.min(4 * (inputBytes ?? Infinity), workBytes / 2, MAX_DENSE_BYTES)
  return { segmentBytes, workBytes, denseBytes, isTiny: inputBytes !== undefined && inputBytes < TINY_BYTES }
}
