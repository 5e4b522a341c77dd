import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { complete } from '../../complete.js'
import { PolymericError } from '../../error.js'
import { concatBytes } from '../../format/bytes/chunks.js'
import { shapeOf, type KmerAlphabet, type StrandMode } from '../shape.js'
import { combine, type CombineOptions, type Quorum, type TableOperation } from './algebra/combine.js'
import { measureDistances } from './algebra/compare.js'
import { pruneExtensions } from './algebra/prune.js'
import type { CountBounds, TableFilter } from './algebra/select.js'
import { storeEntries } from './build.js'
import { textOfTable, type TableTextOptions } from './dump.js'
import { requireExpected, type ExpectedTable } from './expect.js'
import { draftOf, serializeDraft, storeDraft, type TableDraft } from './file/draft.js'
import type { Spectrum, TableTags } from './file/layout.js'
import { accessTo, parseTable } from './file/parse.js'
import { StoredTable } from './file/stored.js'
import { addStats, measureSpectrum, statsOfSpectrum, type TableStats } from './stats.js'
import type { AnyKmerTable, KmerTable, TableKmer } from './table.js'
import { findTop } from './top.js'
import { storedOf, tableOf } from './value.js'

/**
 * Tables that all have the type of the first, so that the compiler refuses a mix of k, alphabet or strand mode.
 */
export type AlikeTables<Tables extends readonly AnyKmerTable[]> = Tables & readonly Tables[0][]

const combined = (
  tables: readonly AnyKmerTable[],
  operation: TableOperation,
  options?: CombineOptions,
): TableDraft => combine(tables.map(storedOf), operation, options)

/** The k-mers of any table, with their counts summed. */
export function union<const Tables extends readonly AnyKmerTable[]>(
  tables: AlikeTables<Tables>,
  options?: CombineOptions,
): Tables[0] {
  return tableOf(storeDraft(combined(tables, 'union', options)))
}

/** The k-mers of every table, each with its least count. */
export function intersect<const Tables extends readonly AnyKmerTable[]>(
  tables: AlikeTables<Tables>,
  options?: CombineOptions,
): Tables[0] {
  return tableOf(storeDraft(combined(tables, 'intersect', options)))
}

/** The k-mers of the first table that no other holds, with the first's counts. */
export function subtract<const Tables extends readonly AnyKmerTable[]>(
  tables: AlikeTables<Tables>,
  options?: CombineOptions,
): Tables[0] {
  return tableOf(storeDraft(combined(tables, 'subtract', options)))
}

/** The k-mers that enough of the tables hold, and not too many, with their counts summed. */
export function quorum<const Tables extends readonly AnyKmerTable[]>(
  tables: AlikeTables<Tables>,
  options: Quorum & CombineOptions,
): Tables[0] {
  return tableOf(storeDraft(combined(tables, options, options)))
}

/** The k-mers that pass. The table's `spectrum` stays that from before. */
export function filter<Table extends AnyKmerTable>(table: Table, conditions: TableFilter): Table {
  return tableOf(storeDraft(combined([table], 'union', conditions)))
}

/** The Jaccard distance of every pair, as a matrix: 1 less the share of their k-mers that both hold. */
export function jaccardDistances<const Tables extends readonly AnyKmerTable[]>(
  tables: AlikeTables<Tables>,
): number[][] {
  return complete(measureDistances(tables.map(storedOf)))
}

/**
 * Drops each extension that leads to a k-mer which the table lacks. Given the table from before filtering as `seen`,
 * it drops only those that lead to a k-mer of that table: the others may lead into another part of the data.
 */
export function prune<Table extends AnyKmerTable>(table: Table, seen?: NoInfer<Table>): Table {
  return tableOf(storeDraft(pruneExtensions(storedOf(table), seen && storedOf(seen))))
}

/** The same k-mers with these tags in place of the old. It copies nothing. */
export function withTags<Table extends AnyKmerTable>(table: Table, tags: TableTags): Table {
  const { shape, rows, spectrum, range, source } = storedOf(table)
  return tableOf(new StoredTable(shape, { rows, spectrum, range, tags: { ...tags } }, source))
}

/** The spectrum of the k-mers that the table holds now; `table.spectrum` is that from before any filter. */
export const storedSpectrum = (table: AnyKmerTable): Spectrum => complete(measureSpectrum(storedOf(table)))

/** The figures of the k-mers that the table holds. With bounds it reads the whole table; without, nothing. */
export const stats = (table: AnyKmerTable, bounds?: CountBounds): TableStats =>
  bounds ? statsOfSpectrum(storedSpectrum(table), bounds) : addStats(storedOf(table).rows)

/** The bytes of a `.kmers` file. */
export const toBytes = (table: AnyKmerTable): Uint8Array<ArrayBuffer> =>
  concatBytes(Array.from(serializeDraft(draftOf(storedOf(table))), (piece) => piece.slice()))

/** One string of all the k-mers; `writeTable` in `polymeric/node` streams a table of any size. */
export const toText = (table: AnyKmerTable, options: TableTextOptions = {}): string =>
  textOfTable(storedOf(table), options)

/** The `limit` most frequent k-mers, by falling count and then in lexicographic order. */
export function top<K extends number, A extends KmerAlphabet>(
  table: KmerTable<K, A, StrandMode>,
  limit: number,
): [kmer: TableKmer<K, A>, count: number][] {
  return complete(findTop(storedOf(table), limit)) as [TableKmer<K, A>, number][]
}

/** Checks every byte of a `.kmers` file. The table is a view of `bytes`, which must not change afterwards. */
export function fromBytes<
  K extends number = number,
  A extends KmerAlphabet = KmerAlphabet,
  S extends StrandMode = StrandMode,
>(
  bytes: Uint8Array,
  expected: ExpectedTable<K, A, S> = {},
): Either<PolymericError, KmerTable<NoInfer<K>, NoInfer<A>, NoInfer<S>>> {
  try {
    const stored = requireExpected(parseTable(accessTo(bytes)), expected)
    complete(measureSpectrum(stored))
    return right(tableOf(stored))
  } catch (error) {
    if (error instanceof PolymericError) return left(error)
    throw error
  }
}

/** A table of counts from elsewhere, in any order. A k-mer that comes twice, on either strand if canonical, is summed. */
export function fromEntries<
  K extends number,
  A extends KmerAlphabet = 'dna',
  S extends StrandMode = A extends 'dna' ? 'canonical' : 'forward',
>(
  entries: Iterable<readonly [kmer: TableKmer<NoInfer<K>, NoInfer<A>> | string, count: number]>,
  { k, alphabet, strand }: ExpectedTable<K, A, S> & { readonly k: K },
): KmerTable<K, NoInfer<A>, NoInfer<S>> {
  return tableOf(storeEntries(shapeOf({ k, alphabet, strand }), entries))
}
