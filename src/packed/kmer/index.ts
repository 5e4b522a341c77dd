import type { Codec } from '../codec/codec.js'
import * as members from './members.js'

export declare const exactly: unique symbol

/**
 * Exactly `K` symbols of the codec `C`, held as one integer with the first symbol in the lowest bits.
 * A `Kmer<Dna, 3>` is also a `Kmer<Dna, number>`, but never a `Kmer<Dna, 3 | 4>`.
 *
 * @category K-mers
 */
export interface Kmer<C extends Codec = Codec, K extends number = number> {
  readonly codec: C
  readonly k: K
  /** The sum of each symbol's code times `2 ** (codec.bits * position)`. */
  readonly value: bigint
  /** The letters. */
  toString(): string
  /** @hidden Keeps the compiler from widening two values of k to their union. */
  readonly [exactly]: { readonly [Length in K]: true }
}

/**
 * What makes, reads and changes a k-mer. A function of more than the k-mer also has a form without it, for `pipe`.
 *
 * @namespace
 * @category K-mers
 */
export const Kmer: typeof members = members
