import { invalidArgument, requireOneOf } from '../../error.js'
import { batchOf } from '../../format/batch.js'
import { shorten } from '../../message.js'
import type { Kmer } from '../../packed/kmer/value.js'
import { INSPECT } from '../../sequence/print.js'
import type { KmerAlphabet, StrandMode } from '../shape.js'
import { Extensions } from './extensions.js'
import { ORDERS, type KmerOrder, type Spectrum, type TableTags } from './file/layout.js'
import type { StoredTable } from './file/stored.js'
import { codecOf, keyOfText, kmerReader } from './keys.js'
import { findKey, type Found } from './lookup/lookup.js'
import { windowCounts } from './lookup/windows.js'
import { entriesInOrder } from './order.js'
import type { AnyKmerTable } from './table.js'

/** The entry for a k-mer, with its extensions on the k-mer's own strand. */
export function findKmer(stored: StoredTable, kmer: Kmer | string): Found | undefined {
  const { shape } = stored
  if (typeof kmer !== 'string' && kmer.codec.name !== codecOf(shape).name)
    throw invalidArgument(`the table holds ${codecOf(shape).name} k-mers, not ${kmer.codec.name}`)
  const text = kmer.toString()
  if (text.length !== shape.k)
    throw invalidArgument(
      `the table holds ${shape.k}-mers, but '${shorten(text)}' has ${text.length} letters`,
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

  [INSPECT](): string {
    const kind = this.alphabet === 'dna' ? this.strand : this.alphabet
    return `KmerTable<${this.k}>(${kind}, ${this.size} distinct, ${this.total} in all)`
  }
}

/** Unchecked: the type arguments must be those of `stored.shape`. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export const tableOf = <Table extends AnyKmerTable = AnyKmerTable>(stored: StoredTable): Table =>
  new TableValue(stored) as unknown as Table

export const storedOf = (table: AnyKmerTable): StoredTable => TableValue.storedOf(table)
