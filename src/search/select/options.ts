import { invalidArgument } from '../../error.js'
import type { Filter } from '../filter/filter.js'
import type { MatchOptions } from '../match/plan.js'
import type { QueryList } from '../query/list.js'
import type { Query } from '../query/query.js'
import type { TaxidOptions } from '../taxonomy/policy.js'

/**
 * What to look for: queries, or a list that was read from a file and may bring predicates of its own.
 *
 * @category Searching
 */
export type Queries = readonly Query[] | QueryList

/** Which records are searched, and how. */
export interface ScreenOptions extends MatchOptions {
  /** Only records that pass are searched. */
  readonly filter?: Filter | undefined
  /** How taxids are checked, and how they are written. */
  readonly taxids?: TaxidOptions | undefined
  /** Told of what is odd but no error. By default nobody is. */
  readonly onWarning?: ((message: string) => void) | undefined
}

/**
 * A record is selected if it passes the filter and matches the queries. With neither, every record is.
 *
 * @category Searching
 */
export interface SelectOptions extends ScreenOptions {
  readonly queries?: Queries | undefined
  /** Every query must match, not just one. */
  readonly all?: boolean | undefined
  /**
   * A set of k-mers matches a record only if it holds more than this percentage of the record's windows.
   * The default, 0, asks for one hit; a negative value lets records with none through.
   */
  readonly minPercent?: number | undefined
  /** A set of k-mers matches a record only if it holds at most this percentage of its windows. */
  readonly maxPercent?: number | undefined
  /** Selects the other records. Those that fail the predicates of a query list are left out either way. */
  readonly invert?: boolean | undefined
}

export const PAIR_MODES = ['or', 'and', 'forward', 'reverse', 'andnot', 'xor'] as const

/**
 * Which mates must be selected for their pair to be: either, both, the first, the second, the first and not the
 * second, or exactly one.
 *
 * @category Searching
 */
export type PairMode = (typeof PAIR_MODES)[number]

/**
 * Each mate is judged alone, and then the pair is kept or dropped whole.
 *
 * @category Searching
 */
export interface PairOptions {
  /** By default `or`. */
  readonly pairMode?: PairMode | undefined
  /** Inverts the verdict on each mate before `pairMode` applies, whereas `invert` turns that on the pair. */
  readonly invertMates?: boolean | undefined
}

export const listOf = (queries: Queries): QueryList =>
  'queries' in queries ? queries : { queries, predicates: {} }

/** For a job that makes no sense without queries. A caller without types may have left them out. */
export function requireQueries(queries: Queries | undefined): QueryList {
  if (!queries) throw invalidArgument('there is no query to look for')
  return listOf(queries)
}
