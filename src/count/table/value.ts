import { invalidArgument, requireOneOf } from '../../error.js'
import { batchOf } from '../../format/batch.js'
import type { Amino, Dna } from '../../packed/codec/built-in.js'
import type { LengthOf } from '../../packed/kmer/parse.js'
import type { Kmer } from '../../packed/kmer/value.js'
import type { AminoAcid, DnaStrand, Iupac, RnaStrand } from '../../sequence/strands.js'
import type { KmerAlphabet, StrandMode } from '../shape.js'
import { Extensions } from './extensions.js'
import { codecOf, keyOfText, kmerReader } from './keys.js'
import { ORDERS, type KmerOrder, type Spectrum, type TableTags } from './layout.js'
import { findKey, type Found } from './lookup.js'
import { entriesInOrder } from './order.js'
import type { StoredTable } from './stored.js'
import { windowCounts } from './windows.js'

declare const brand: unique symbol

/**
 * The k-mers of a table over the alphabet `A`.
 *
 * @category Tables
 */
export type TableKmer<K extends number, A extends KmerAlphabet> = Kmer<{ dna: Dna; protein: Amino }[A], K>

/**
 * Text for a k-mer of `K` letters. The compiler checks a literal's length; other text is checked when it is used.
 *
 * @category Tables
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
  countsAlong(sequence: string | { dna: DnaStrand | RnaStrand | Iupac; protein: AminoAcid }[A]): Float64Array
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

/** The entry for a k-mer, with its extensions on the k-mer's own strand. */
export function findKmer(stored: StoredTable, kmer: Kmer | string): Found | undefined {
  const { shape } = stored
  if (typeof kmer !== 'string' && kmer.codec.name !== codecOf(shape).name)
    throw invalidArgument(`the table holds ${codecOf(shape).name} k-mers, not ${kmer.codec.name}`)
  const text = kmer.toString()
  if (text.length !== shape.k)
    throw invalidArgument(
      `the table holds ${shape.k}-mers, but '${text.slice(0, 80)}' has ${text.length} letters`,
    )
  const filed = keyOfText(shape, text)
  const found = filed && findKey(stored, filed.key)
  return found?.extensions !== undefined && filed?.isFlipped
    ? { ...found, extensions: Extensions.reverseComplement(found.extensions as Extensions) }
    : found
}

class TableValue {
  readonly k: number
  readonly alphabet: KmerAlphabet
  readonly strand: StrandMode
  readonly size: number
  readonly total: number
  readonly spectrum: Spectrum
  readonly tags: TableTags
  readonly hasExtensions: boolean
  readonly #stored: StoredTable

  constructor(stored: StoredTable) {
    this.k = stored.shape.k
    this.alphabet = stored.shape.alphabet
    this.strand = stored.shape.strand
    this.size = stored.size
    this.total = stored.rows.reduce((sum, row) => sum + row.total, 0)
    this.spectrum = Object.freeze(stored.spectrum)
    this.tags = Object.freeze(stored.tags)
    this.hasExtensions = stored.shape.extensions
    this.#stored = stored
    Object.freeze(this)
  }

  static storedOf(table: unknown): StoredTable {
    if (typeof table === 'object' && table !== null && #stored in table) return table.#stored
    throw invalidArgument('expected a KmerTable')
  }

  get(kmer: Kmer | string): number {
    return findKmer(this.#stored, kmer)?.count ?? 0
  }

  has(kmer: Kmer | string): boolean {
    return this.get(kmer) > 0
  }

  extensions(kmer: Kmer | string): number | undefined {
    if (!this.hasExtensions) throw invalidArgument('the table was counted without extensions')
    return findKmer(this.#stored, kmer)?.extensions
  }

  countsAlong(sequence: string | { readonly sequence: string }): Float64Array {
    return windowCounts(
      this.#stored,
      batchOf([typeof sequence === 'string' ? sequence : sequence.sequence]).bytes,
    )
  }

  *entries(order: KmerOrder = 'colex'): IterableIterator<[Kmer, number]> {
    for (const { length, keys, counts } of entriesInOrder(
      this.#stored,
      requireOneOf('order', order, ORDERS),
    )) {
      const kmerAt = kmerReader(this.#stored.shape, keys, order === 'colex')
      for (let index = 0; index < length; index++) yield [kmerAt(index), counts[index]!]
    }
  }

  [Symbol.iterator](): IterableIterator<[Kmer, number]> {
    return this.entries()
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const kind = this.alphabet === 'dna' ? this.strand : this.alphabet
    return `KmerTable<${this.k}>(${kind}, ${this.size} distinct, ${this.total} in all)`
  }
}

/** Unchecked: the type arguments must be those of `stored.shape`. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export const tableOf = <Table extends AnyKmerTable = AnyKmerTable>(stored: StoredTable): Table =>
  new TableValue(stored) as unknown as Table

export const storedOf = (table: AnyKmerTable): StoredTable => TableValue.storedOf(table)
