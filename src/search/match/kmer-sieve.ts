import type { KmerSource } from '../query/kmer-source.js'
import { sharedArray } from '../shared-array.js'
import { type HashedStretches, hashStretches } from './kmer-hashes.js'
import { prefetch, PREFETCHED_HASHES } from './prefetch.js'
import { countBits } from '../query/packed-bases.js'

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

/** K-mers that do not overlap bring `stride` grams each. The larger of these bounds what that may add. */
const EXTRA_GRAMS = 2 ** 21
const EXTRA_GRAMS_PER_KMER = 3

/** At most 1 look in 20 then passes wrongly. A sparser sieve loses more to cache misses than it gains. */
const GRAMS_PER_WORD = 4

/** A small set gets a sieve of 16 KiB all the same, and fewer wrong passes for it. */
const LEAST_WORD_BITS = 12

/** One bit in each byte of a word. `kernel/assembly/search/sieve.ts` has the same, for four hashes at once. */
function bitsOf(hash: number): number {
  // The top bits of the hash are spent on picking the word, so it is mixed again.
  const places = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 5
  const low = (1 << (places & 7)) | (0x100 << ((places >> 8) & 7))
  return low | (0x10000 << ((places >> 16) & 7)) | (0x1000000 << (places >> 24))
}

export const mayHold = ({ words, shift }: KmerSieve, hash: number): boolean =>
  (bitsOf(hash) & ~words[hash >>> shift]!) === 0

/** Turns each hash that the sieve may hold into 0, and no other. */
export function siftAll({ words, shift }: KmerSieve, hashes: Int32Array, count: number): void {
  for (let index = 0; index < count;) {
    const end = Math.min(count, index + PREFETCHED_HASHES)
    prefetch(words, shift, hashes, index, end)
    for (; index < end; index++) hashes[index] = bitsOf(hashes[index]!) & ~words[hashes[index]! >>> shift]!
  }
}

function addAll({ words, shift }: KmerSieve, { count, hashes }: HashedStretches): void {
  prefetch(words, shift, hashes, 0, count)
  for (let index = 0; index < count; index++) words[hashes[index]! >>> shift]! |= bitsOf(hashes[index]!)
}

/** The runs of consecutive set bits. */
function runsIn(bits: Int32Array): number {
  let runs = 0
  for (let index = 0, carry = 0; index < bits.length; carry = bits[index++]! >>> 31) {
    runs += countBits(bits[index]! & ~((bits[index]! << 1) | carry))
  }
  return runs
}

/** A sieve for the `size` k-mers that start at the bits of `starts`. */
export function buildSieve({ k, bases }: KmerSource, starts: Int32Array, size: number): KmerSieve {
  const runs = runsIn(starts)
  const affordable = 1 + Math.floor(Math.max(EXTRA_GRAMS, EXTRA_GRAMS_PER_KMER * size) / Math.max(1, runs))
  const longest = Math.min(MAX_STRIDE, affordable, k)
  const shortestGram = Math.ceil(Math.log2(size + runs * longest + 1) / 2) + SPARE_GRAM_LETTERS
  const stride = Math.max(1, Math.min(longest, k - shortestGram + 1))
  const gramLength = k - stride + 1
  const grams = size + runs * (stride - 1)
  const wordBits = Math.max(LEAST_WORD_BITS, Math.ceil(Math.log2(grams / GRAMS_PER_WORD)))
  const sieve = { gramLength, stride, words: sharedArray(Int32Array, 2 ** wordBits), shift: 32 - wordBits }
  for (const chunk of hashStretches(bases, starts, gramLength, stride - 1)) addAll(sieve, chunk)
  return sieve
}
