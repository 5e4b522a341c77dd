/**
 * How often a query was found.
 *
 * @category Tallies
 */
export interface QueryTally {
  readonly name: string
  /** Every hit, overlapping ones included. */
  readonly occurrences: number
  /** The records with at least one. */
  readonly records: number
}

/**
 * How often a query was found in one input.
 *
 * @category Tallies
 */
export interface FileTally extends QueryTally {
  readonly file: string
}

/**
 * One spelling of a query's matches.
 *
 * @category Tallies
 */
export interface VariantTally {
  /** The query's. */
  readonly name: string
  /** On the query's strand, and in upper case unless the search heeds case. */
  readonly variant: string
  /** The name that the query gives this spelling, if any. */
  readonly variantName: string | undefined
  /** The records whose first match it is. Those of all variants add up to the query's. */
  readonly records: number
}

/**
 * Where a k-mer was found. Records and letters count from 0.
 *
 * @category Tallies
 */
export interface KmerPosition {
  readonly record: number
  readonly start: number
  /** `+` if the record spells the k-mer as it is listed, and `-` for its reverse complement. */
  readonly strand: '+' | '-'
}

/**
 * How often a member of a set of k-mers was found.
 *
 * @category Tallies
 */
export interface KmerTally {
  /** As it was first written in the set. */
  readonly kmer: string
  readonly occurrences: number
  readonly records: number
  /** Only if positions were asked for. */
  readonly positions?: readonly KmerPosition[]
}

/**
 * The rows of each kind of tally. They follow the order of the queries; a query's variants go from the most
 * frequent down, and ties by their text.
 *
 * @category Tallies
 */
export interface TallyRows {
  readonly query: readonly QueryTally[]
  readonly file: readonly FileTally[]
  readonly variant: readonly VariantTally[]
  /** Made as they are asked for, since there may be many millions. */
  readonly kmer: Iterable<KmerTally>
}

/**
 * What a tally has a row for.
 *
 * @category Tallies
 */
export type TallyBy = keyof TallyRows

export const TALLY_KINDS: readonly TallyBy[] = ['query', 'file', 'variant', 'kmer']

/**
 * The result of a tally. The type of its rows follows `by`.
 *
 * @category Tallies
 */
export interface Tally<By extends TallyBy = 'query'> {
  /** How many records were read, and their letters. */
  readonly records: number
  readonly letters: number
  readonly rows: TallyRows[By]
}
