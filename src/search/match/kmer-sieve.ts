import type { KmerSource } from '../query/kmer-source.js'
import { sharedArray } from '../query/shared-array.js'
import { countBits, hashOf, nextBit } from './packed-bases.js'

/**
 * A Bloom filter of the grams inside a set's k-mers. `stride` windows in a row share a gram, so one look rules
 * them all out.
 */
export interface KmerSieve {
  readonly gramLength: number
  readonly stride: number
  readonly words: Int32Array
  /** A hash's top bits pick its word. */
  readonly shift: number
}

/** A gram is this much longer than needed to tell the set's grams apart, so chance passes 1 in 500. */
const SPARE_GRAM_LETTERS = 5

/** Longer strides save next to nothing. */
const MAX_STRIDE = 64

/** K-mers that do not overlap bring `stride` grams each. A set may have this many more grams than k-mers. */
const EXTRA_GRAMS = 2 ** 21

/** With two bits a gram in one word, at most 1 look in 50 passes wrongly. */
const GRAMS_PER_WORD = 2

/** A small set gets a sieve of 16 KiB all the same, and fewer wrong passes for it. */
const LEAST_WORD_BITS = 12

const bitsOf = (hash: number): number => (1 << hash) | (1 << (Math.imul(hash, 0x2c1b3c6d) >>> 27))

export function mayHold(
  { words, shift, gramLength }: KmerSieve,
  bases: Int32Array,
  position: number,
): boolean {
  const hash = hashOf(bases, position, gramLength)
  const bits = bitsOf(hash)
  return (words[hash >>> shift]! & bits) === bits
}

/** The runs of consecutive set bits. */
const runsIn = (bits: Int32Array): number =>
  bits.reduce(
    (runs, word, index) => runs + countBits(word & ~((word << 1) | ((bits[index - 1] ?? 0) >>> 31))),
    0,
  )

/** A sieve for the `size` k-mers that start at the bits of `starts`. */
export function buildSieve({ k, bases }: KmerSource, starts: Int32Array, size: number): KmerSieve {
  const runs = runsIn(starts)
  const affordable = 1 + Math.floor(Math.max(EXTRA_GRAMS, size) / Math.max(1, runs))
  const longest = Math.min(MAX_STRIDE, affordable, k)
  const shortestGram = Math.ceil(Math.log2(size + runs * longest + 1) / 2) + SPARE_GRAM_LETTERS
  const stride = Math.max(1, Math.min(longest, k - shortestGram + 1))
  const gramLength = k - stride + 1
  const grams = size + runs * (stride - 1)
  const wordBits = Math.max(LEAST_WORD_BITS, Math.ceil(Math.log2(grams / GRAMS_PER_WORD)))
  const words = sharedArray(Int32Array, 2 ** wordBits)
  const shift = 32 - wordBits

  let position = 0
  for (let start = nextBit(starts, 0); start >= 0; start = nextBit(starts, start + 1)) {
    for (position = Math.max(position, start); position <= start + k - gramLength; position++) {
      const hash = hashOf(bases, position, gramLength)
      words[hash >>> shift]! |= bitsOf(hash)
    }
  }
  return { gramLength, stride, words, shift }
}
