import { invalidArgument, requireInteger, requireOneOf } from '../../../error.js'
import { SLICE_COUNT } from '../../shape.js'
import type { TableDraft } from '../file/draft.js'
import type { SliceRange, TableTags } from '../file/layout.js'
import type { StoredTable } from '../file/stored.js'
import { SpectrumTally } from '../spectrum.js'
import { mergeTables, type MergeRule } from './merge.js'
import { checkFilter, type TableFilter } from './select.js'
import { slicesOfShard, type Shard } from './shard.js'
import { commonShape } from './sweep.js'

/**
 * Bounds on how many of the tables hold a k-mer, both inclusive.
 *
 * @category Tables
 */
export interface Quorum {
  readonly atLeast?: number | undefined
  readonly atMost?: number | undefined
}

/**
 * `union` and a quorum sum the counts, `intersect` keeps the least, and `subtract` keeps the first table's.
 *
 * @category Tables
 */
export type TableOperation = 'union' | 'intersect' | 'subtract' | Quorum

/**
 * What to keep of combined tables. The filter sees the combined counts.
 *
 * @category Tables
 */
export interface CombineOptions extends TableFilter {
  /** Works out only this part of the result. */
  readonly shard?: Shard | undefined
  /** Added to the tags on which all the tables agree. */
  readonly tags?: TableTags | undefined
}

function ruleOf(operation: TableOperation, tables: number): MergeRule {
  const union = { leastHolders: 1, mostHolders: tables, laterWeight: 1, keepsLeast: false }
  if (typeof operation === 'object') {
    const least = requireInteger('the least number of tables', operation.atLeast ?? 0, 0)
    const most = requireInteger(
      'the greatest number of tables',
      operation.atMost ?? Math.max(tables, least),
      least,
    )
    return { ...union, leastHolders: Math.min(least, tables + 1), mostHolders: Math.min(most, tables) }
  }
  return {
    union,
    intersect: { ...union, leastHolders: tables, keepsLeast: true },
    subtract: { ...union, mostHolders: 1, laterWeight: 2 },
  }[requireOneOf('the operation', operation, ['union', 'intersect', 'subtract'])]
}

const sortedRanges = (tables: readonly StoredTable[]): SliceRange[] =>
  tables
    .map((table) => table.range)
    .filter(([start, end]) => start < end)
    .sort(([a], [b]) => a - b)

/** Whether the tables are shards that leave some slice out. */
export function leaveSlicesOut(tables: readonly StoredTable[]): boolean {
  const reach = sortedRanges(tables).reduce(
    (reached, [start, end]) => (start <= reached ? Math.max(reached, end) : reached),
    0,
  )
  return reach < SLICE_COUNT
}

const sharedTags = ([first, ...others]: readonly StoredTable[]): TableTags =>
  Object.fromEntries(
    Object.entries(first!.tags).filter(([key, value]) => others.every(({ tags }) => tags[key] === value)),
  )

/** The part of `wanted` that lies between the first and the last slice for which some table answers. */
function coveredRange(ranges: readonly SliceRange[], [start, end]: SliceRange): SliceRange {
  const first = Math.max(start, ranges[0]?.[0] ?? SLICE_COUNT)
  const last = Math.min(
    end,
    ranges.reduce((most, range) => Math.max(most, range[1]), 0),
  )
  return first < last ? [first, last] : [start, start]
}

/**
 * The result's spectrum is that of the combined counts before the filter. A union of tables that share no slice (one
 * table, or the shards of one) changes no count, so it keeps the spectra that they recorded; each goes to the shard
 * that holds its table's first slice, so that the shards' spectra still add up to the whole.
 */
export function combine(
  tables: readonly StoredTable[],
  operation: TableOperation,
  options: CombineOptions = {},
): TableDraft {
  if (tables.length === 0) throw invalidArgument('give at least one table')
  const shape = commonShape(tables)
  const rule = ruleOf(operation, tables.length)
  const filter = checkFilter(shape, options)
  const ranges = sortedRanges(tables)
  const range = coveredRange(ranges, slicesOfShard(shape, options.shard))
  const keepsSpectra =
    operation === 'union' && ranges.every(([start], at) => at === 0 || start >= ranges[at - 1]![1])
  let tally = new SpectrumTally()
  return {
    shape,
    *entries() {
      tally = new SpectrumTally()
      for (const {
        range: [first],
        spectrum,
      } of keepsSpectra ? tables : [])
        if (first >= range[0] && first < range[1]) tally.addSpectrum(spectrum)
      yield* mergeTables(tables, shape, rule, { range, filter, tally: keepsSpectra ? undefined : tally })
    },
    describe: () => ({
      spectrum: tally.toSpectrum(),
      tags: { ...sharedTags(tables), ...options.tags },
      range,
    }),
  }
}
