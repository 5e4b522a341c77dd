import { invalidArgument, requireInteger } from '../error.js'
import { INSPECT } from '../sequence/print.js'
import { type Codec, requireSameCodec } from './codec/codec.js'
import { isKmer, type Kmer, kmerOf } from './kmer/value.js'
import { open, type Packed } from './sequence/value.js'

/** 512 MiB of counters, which is k = 13 for `Dna`. Beyond it nearly all would be zero, and `countKmers` serves. */
const MAX_INDEX_BITS = 26

/**
 * A counter for every possible k-mer of any codec, for small k: composition, or a feature vector. Unlike the other
 * packed values it changes as it is added to. It iterates as `[kmer, count]` over the counts that are not zero, in
 * colexicographic order.
 *
 * @category K-mers
 */
export class KmerHistogram<C extends Codec, K extends number> implements Iterable<[Kmer<C, K>, number]> {
  /** Indexed by the k-mer's integer. */
  readonly counts: Float64Array

  constructor(
    readonly codec: C,
    readonly k: K,
  ) {
    requireInteger(`k for a histogram of ${codec.name}`, k, 1, Math.floor(MAX_INDEX_BITS / codec.bits))
    this.counts = new Float64Array(2 ** (k * codec.bits))
  }

  /** Counts one k-mer, or every k-mer of a window that slides along a sequence, `times` times. */
  add(source: Kmer<C, K> | Packed<C>, times = 1): this {
    requireInteger('times', times, 0)
    if (isKmer(source)) {
      this.counts[this.#indexOf(source)]! += times
      return this
    }
    requireSameCodec(this.codec, source.codec)
    const { counts, k } = this
    const { bits } = this.codec
    const sequence = open(source)
    for (let end = 1, index = 0; end <= sequence.length; end++) {
      index = (index >> bits) | (sequence.codeAt(end - 1) << ((k - 1) * bits))
      if (end >= k) counts[index]! += times
    }
    return this
  }

  /** How often a k-mer was added. */
  get(kmer: Kmer<C, K>): number {
    return this.counts[this.#indexOf(kmer)]!
  }

  /** Each k-mer that was added, with its count. */
  *[Symbol.iterator](): Iterator<[Kmer<C, K>, number]> {
    const { codec, k, counts } = this
    for (let index = 0; index < counts.length; index++) {
      if (counts[index] !== 0) yield [kmerOf(codec, k, BigInt(index)), counts[index]!]
    }
  }

  #indexOf(kmer: Kmer): number {
    requireSameCodec(this.codec, kmer.codec)
    if (kmer.k !== this.k)
      throw invalidArgument(`a histogram of ${this.k}-mers has no place for a ${kmer.k}-mer`)
    return Number(kmer.value)
  }

  /** @internal */
  [INSPECT](): string {
    const total = this.counts.reduce((sum, count) => sum + count, 0)
    return `KmerHistogram<${this.codec.name}, ${this.k}>(${total} k-mers)`
  }
}
