import type { Amino, Dna } from '../../packed/codec/built-in.js'
import type { LengthOf } from '../../packed/kmer/parse.js'
import type { Kmer } from '../../packed/kmer/value.js'
import type { Countable } from '../count-kmers.js'
import type { KmerAlphabet, StrandMode } from '../shape.js'
import type { Extensions } from './extensions.js'
import type { KmerOrder, Spectrum, TableTags } from './file/layout.js'
import * as operations from './operations.js'

declare const brand: unique symbol

/**
 * The k-mers of a table over the alphabet `A`.
 *
 * @category Tables
 */
export type TableKmer<K extends number, A extends KmerAlphabet> = Kmer<{ dna: Dna; protein: Amino }[A], K>

/**
 * Text for a k-mer of `K` letters. The compiler checks a literal's length; other text is checked when it is used.
 */
export type KmerText<Text extends string, K extends number> =
  number extends LengthOf<Text> ? Text : LengthOf<Text> extends K ? Text : `a k-mer of ${K} letters`

/**
 * K-mers and their counts: immutable, sorted and compressed, in memory or in a file. It iterates as `[Kmer, count]` in
 * colex order. Lookups ignore case and read U as T; a canonical table gives the same count for either strand.
 *
 * @category Tables
 */
export interface KmerTable<
  K extends number = number,
  A extends KmerAlphabet = 'dna',
  S extends StrandMode = A extends 'dna' ? 'canonical' : 'forward',
> extends Iterable<[kmer: TableKmer<K, A>, count: number]> {
  readonly k: K
  readonly alphabet: A
  readonly strand: S
  /** How many distinct k-mers it holds. */
  readonly size: number
  /** The sum of their counts. */
  readonly total: number
  /** The spectrum before any threshold or filter was applied. */
  readonly spectrum: Spectrum
  readonly tags: TableTags
  /** Whether it records the bases seen next to each k-mer. */
  readonly hasExtensions: boolean
  /** The count, or 0. Throws if the k-mer has the wrong length. */
  get<Text extends string, L extends number>(
    this: { readonly k: L },
    kmer: TableKmer<NoInfer<L>, A> | KmerText<Text, L>,
  ): number
  /** Whether the count is above 0. */
  has<Text extends string, L extends number>(
    this: { readonly k: L },
    kmer: TableKmer<NoInfer<L>, A> | KmerText<Text, L>,
  ): boolean
  /** The bases seen next to the k-mer, on the strand that it is given on. Throws if the table records none. */
  extensions<Text extends string, L extends number>(
    this: { readonly k: L },
    kmer: TableKmer<NoInfer<L>, A> | KmerText<Text, L>,
  ): Extensions | undefined
  /**
   * The count of each sliding window of a sequence, by position: 0 for a k-mer that the table lacks, and NaN for a
   * window with another letter, such as N. Far faster than a `get` for each.
   */
  countsAlong(sequence: Countable<A>): Float64Array
  /** In colex order by default. Lexicographic order is how the table is stored, and so is faster. */
  entries(order?: KmerOrder): IterableIterator<[kmer: TableKmer<K, A>, count: number]>
  /** @hidden Keeps out look-alike objects. */
  readonly [brand]: true
}

/**
 * A table of any k, alphabet and strand mode, such as one from a file.
 *
 * @category Tables
 */
export type AnyKmerTable = KmerTable<number, KmerAlphabet, StrandMode>

/**
 * Makes, combines, measures and serializes tables. Results are held in memory; `polymeric/node` streams them to files.
 * Tables that differ in k, alphabet or strand mode do not compile together, and throw `incompatible_tables` where
 * the types cannot tell.
 *
 * @namespace
 * @category Tables
 */
export const KmerTable: typeof operations = operations
