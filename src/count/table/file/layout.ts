// What the writer and the reader of a table agree on. docs/kmers-format.md describes the bytes.
import { keyBits, keyWords, SLICE_BITS, SLICE_COUNT, type TableShape } from '../../shape.js'

export const FORMAT_VERSION = 1

/** As in PNG, a high bit and a line end show up a transfer in text mode. */
export const MAGIC = [0x89, 0x4b, 0x4d, 0x45, 0x52, 0x53, 0x0d, 0x0a]
export const HEADER_BYTES = 16
export const FOOTER_BYTES = 24
export const ALPHABET_CODES = ['dna', 'protein'] as const
export const STRAND_CODES = ['forward', 'canonical'] as const

/** Decoded, a block fits the first-level cache, and one lookup reads about 5 KB. The kernel has the same. */
export const BLOCK_ENTRIES = 1024

/** A header, then for each entry a key, 2 bytes of bitmaps, 7 of count and 1 of extensions. */
export const MAX_BLOCK_BYTES = 128 + BLOCK_ENTRIES * 26

/** Room for a spectrum of two million different counts, which takes 2 × 10^12 k-mers to reach. */
export const MAX_TRAILER_BYTES = 64 * 2 ** 20

/**
 * How many distinct k-mers were seen how often, in ascending order of count, without the counts that none has.
 *
 * @category Tables
 */
export type Spectrum = readonly (readonly [count: number, distinct: number])[]

/**
 * Free text that a table carries along, such as a sample's name.
 *
 * @category Tables
 */
export type TableTags = Readonly<Record<string, string>>

/** What the trailer says of a slice that holds k-mers. Plain data, so that it can cross threads. */
export interface SliceRow {
  readonly slice: number
  /** Of its blocks and its index. */
  readonly byteLength: number
  readonly distinct: number
  readonly unique: number
  readonly total: number
  readonly maxCount: number
}

export type SliceRange = readonly [start: number, end: number]
export const ALL_SLICES: SliceRange = [0, SLICE_COUNT]

/** All that is known of a table only once its last slice is done. */
export interface TableTrailer {
  /** In ascending order of slice. */
  readonly rows: readonly SliceRow[]
  /** Before any threshold. */
  readonly spectrum: Spectrum
  readonly tags?: TableTags | undefined
  /** The slices that a shard answers for; all by default. */
  readonly range?: SliceRange | undefined
}

export const ROW_FIELDS = ['slice', 'byteLength', 'distinct', 'unique', 'total', 'maxCount'] as const

export const blocksIn = (row: SliceRow): number => Math.ceil(row.distinct / BLOCK_ENTRIES)

/** A first key and a length for each block, then a checksum. */
export const indexBytes = (shape: TableShape, blocks: number): number =>
  blocks * (keyWords(shape) * 8 + 2) + 8

export const keyAt = (keys: BigUint64Array, words: number, index: number): bigint =>
  words === 1 ? keys[index]! : (keys[2 * index + 1]! << 64n) | keys[2 * index]!

// A shift by a negative amount goes the other way, which is what keys shorter than a slice's bits need.
export const sliceOfKey = (shape: TableShape, key: bigint): number =>
  Number(key >> BigInt(keyBits(shape) - SLICE_BITS))

/** Where the keys above `key` begin, among the sorted keys from `start` up to `end`. */
export function indexAfter(
  keys: BigUint64Array,
  words: number,
  key: bigint,
  start: number,
  end: number,
): number {
  while (start < end) {
    const middle = (start + end) >>> 1
    if (keyAt(keys, words, middle) <= key) start = middle + 1
    else end = middle
  }
  return start
}

/**
 * `lexicographic` sorts by the first letter, then the second; `colex` by the last letter, then the one before.
 *
 * @category Tables
 */
export type KmerOrder = 'lexicographic' | 'colex'

export const ORDERS = ['lexicographic', 'colex'] as const
