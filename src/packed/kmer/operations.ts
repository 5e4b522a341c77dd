import type { Ordering } from 'fp-ts/lib/Ordering.js'
import { type Codec, type Complementary, requireSameCodec } from '../codec/codec.js'
import { codeMapOf } from '../codec/tables.js'
import { finishHash, mixWord } from '../hash.js'
import { codesOf, type Kmer, kmerOfCodes } from './value.js'

/** The k-mer's integer, with the first symbol in the lowest bits: `CT` is 13. */
export function toBigInt(kmer: Kmer): bigint {
  return kmer.value
}

/** The k-mer's letters. */
export function toString(kmer: Kmer): string {
  return kmer.toString()
}

/** The symbols in the opposite order. */
export function reverse<C extends Codec, K extends number>(kmer: Kmer<C, K>): Kmer<C, K> {
  return kmerOfCodes(kmer.codec, kmer.k, codesOf(kmer).reverse())
}

function complementCodes(kmer: Kmer): Uint8Array {
  const partners = codeMapOf(kmer.codec, 'complement')
  return codesOf(kmer).map((code) => partners[code]!)
}

/** Each symbol's partner, in the same order. */
export function complement<C extends Codec & Complementary, K extends number>(kmer: Kmer<C, K>): Kmer<C, K> {
  return kmerOfCodes(kmer.codec, kmer.k, complementCodes(kmer))
}

/** The k-mer as the other strand reads. */
export function reverseComplement<C extends Codec & Complementary, K extends number>(
  kmer: Kmer<C, K>,
): Kmer<C, K> {
  return kmerOfCodes(kmer.codec, kmer.k, complementCodes(kmer).reverse())
}

/** The lesser of a k-mer and its reverse complement. For `Dna`, alphabetical order picks the same one. */
export function canonical<C extends Codec & Complementary, K extends number>(kmer: Kmer<C, K>): Kmer<C, K> {
  const other = reverseComplement(kmer)
  return other.value < kmer.value ? other : kmer
}

/** Colexicographic order, that of the integers: the last symbol decides first. */
export function compare<C extends Codec, K extends number>(first: Kmer<C, K>, second: Kmer<C, K>): Ordering {
  requireSameCodec(first.codec, second.codec)
  // Where the types know only `number`, the order stays total: shorter first, as for packed sequences.
  if (first.k !== second.k) return first.k < second.k ? -1 : 1
  return first.value < second.value ? -1 : first.value > second.value ? 1 : 0
}

/** Whether two k-mers have the same symbols. */
export function equals<C extends Codec, K extends number>(first: Kmer<C, K>, second: Kmer<C, K>): boolean {
  return compare(first, second) === 0
}

/** A 32-bit hash, the same as that of a packed sequence of the same symbols. */
export function hash({ codec, k, value }: Kmer): number {
  let state = 0
  for (let bit = 0; bit < k * codec.bits; bit += 32, value >>= 32n) {
    state = mixWord(state, Number(BigInt.asUintN(32, value)))
  }
  return finishHash(state, k)
}
