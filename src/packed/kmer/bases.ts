import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { requireOneOf } from '../../error.js'
import { type IndivisibleLength, indivisibleLength } from '../../sequence/polymeric.js'
import { Amino, Dna } from '../codec/built-in.js'
import { requireSameCodec } from '../codec/codec.js'
import { tablesOf } from '../codec/tables.js'
import { dual } from '../dual.js'
import { letterEntropy, wordEntropy } from '../entropy/kmer.js'
import { codesOf, type Kmer, kmerOfCodes } from './value.js'

/** The number of codons in `K` bases, up to 100; `number` where the compiler cannot tell. */
export type CodonCount<K extends number, Bases extends 0[] = [], Codons extends 0[] = []> = number extends K
  ? number
  : K extends Bases['length']
    ? Codons['length']
    : Codons['length'] extends 100
      ? number
      : CodonCount<K, [...Bases, 0, 0, 0], [...Codons, 0]>

/** The residues of a k-mer of whole codons, in the standard code. For another, use `Packed.translate`. */
export function translate<K extends number>(
  kmer: Kmer<Dna, K>,
): Either<IndivisibleLength, Kmer<Amino, CodonCount<K>>>
export function translate({ codec, k, value }: Kmer): Either<IndivisibleLength, Kmer> {
  requireSameCodec(Dna, codec)
  if (k % 3 !== 0) return left(indivisibleLength(k, 3))
  const { primary } = tablesOf(Amino)
  const codons = codesOf({ codec: Amino, k: k / 3, value })
  return right(
    kmerOfCodes(
      Amino,
      k / 3,
      codons.map((codon) => primary[codon]!),
    ),
  )
}

/**
 * Which entropy of a k-mer is meant.
 *
 * @category K-mers
 */
export interface EntropyOptions {
  /**
   * `filter` (the default) and `mask` run from 0 to 1: the least evenness of the k-mer's words over all word sizes,
   * counting rotations of a word as one. They are the scores that tables are filtered by and sequences masked by.
   * `letters` is the Shannon entropy of the bases, from 0 to 2 bits.
   */
  readonly measure?: 'filter' | 'mask' | 'letters' | undefined
  /** The largest word size, from 1 to 8; by default 6. */
  readonly wordSize?: number | undefined
}

/** Setting a scorer up costs more than scoring, and k-mers come many at a time. */
let latest: { readonly key: string; readonly score: (codes: Uint8Array) => number } | undefined

/** How far a k-mer is from being a simple repeat. */
export const entropy: {
  (kmer: Kmer<Dna>, options?: EntropyOptions): number
  (options?: EntropyOptions): (kmer: Kmer<Dna>) => number
} = /* @__PURE__ */ dual(1, (kmer: Kmer, { measure = 'filter', wordSize }: EntropyOptions = {}) => {
  requireSameCodec(Dna, kmer.codec)
  const key = [requireOneOf('measure', measure, ['filter', 'mask', 'letters']), kmer.k, wordSize].join()
  if (latest?.key !== key) {
    latest = {
      key,
      score: measure === 'letters' ? letterEntropy(kmer.k) : wordEntropy(measure, kmer.k, wordSize),
    }
  }
  return latest.score(codesOf(kmer))
})
