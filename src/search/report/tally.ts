import { invalidArgument, requireInteger, requireOneOf } from '../../error.js'
import type { SearchPlan } from '../match/plan.js'
import type { Queries, ScreenOptions } from '../select/options.js'
import { HitTotals } from './hit-counter.js'
import { KmerTotals } from './kmer-totals.js'
import {
  type FileTally,
  type QueryTally,
  TALLY_KINDS,
  type TallyBy,
  type TallyRows,
  type VariantTally,
} from './rows.js'
import type { TallyPiece, TallySetup } from './tallier.js'
import { VariantTotals } from './variant-totals.js'

/**
 * What to count. Only records that pass the filter, and the predicates of a query list, are counted.
 *
 * @category Tallies
 */
export interface TallyOptions<By extends TallyBy = TallyBy> extends ScreenOptions {
  readonly queries: Queries
  /** By default `query`. `kmer` needs a set of k-mers among the queries. */
  readonly by?: By | undefined
  /** Leaves out rows with a lower count. By default even zeros are listed. */
  readonly minOccurrences?: number | undefined
  /** By `variant`: lists only this many for each query. */
  readonly top?: number | undefined
  /** By `kmer`: lists where each was found. They are all held in memory. */
  readonly positions?: boolean | undefined
}

export interface LedgerOptions extends Pick<TallyOptions, 'by' | 'minOccurrences' | 'top' | 'positions'> {
  /** The names of the inputs. */
  readonly files: readonly string[]
  /** Gives positions in the reverse complement of each record. */
  readonly reverses?: boolean | undefined
}

function check(
  { by = 'query', minOccurrences = 0, top, positions, files }: LedgerOptions,
  setCount: number,
): void {
  requireOneOf('by', by, TALLY_KINDS)
  requireInteger('the least number of occurrences', minOccurrences, 0)
  if (top !== undefined && top !== Infinity) requireInteger('the number of top variants', top, 1)
  if (top !== undefined && by !== 'variant')
    throw invalidArgument('only a tally by variant can be cut to the top')
  if (by === 'kmer' && setCount === 0)
    throw invalidArgument('counting each k-mer needs a set of k-mers as a query')
  if (positions && by !== 'kmer')
    throw invalidArgument('only a tally by k-mer lists positions; a hit log has all')
  if (positions && files.length > 1)
    throw invalidArgument('positions number the records of one input, not several')
}

/** Sums the pieces that `Tallier`s make, and gives the rows. */
export class Ledger {
  /** For the `Tallier`s. */
  readonly setup: TallySetup
  readonly by: TallyBy
  readonly #totals: HitTotals
  readonly #byFile: HitTotals[] | undefined
  readonly #variants = new VariantTotals()
  readonly #kmers: KmerTotals | undefined

  constructor(
    readonly plan: SearchPlan,
    private readonly options: LedgerOptions,
  ) {
    const { queries, kmerSets, caseSensitive } = plan
    const { by = 'query', positions: listsPositions = false, reverses = false, files } = options
    const sets = queries.flatMap((_, query) => kmerSets[query] ?? [])
    check(options, sets.length)
    let ids = 0
    const firstIds = queries.map((_, query) => {
      const size = kmerSets[query]?.size
      return size === undefined ? -1 : (ids += size) - size
    })
    this.by = by
    this.setup = {
      queryCount: queries.length,
      variants: by === 'variant' ? { keepsCase: caseSensitive } : undefined,
      kmers: by === 'kmer' ? { firstIds, listsPositions, reverses } : undefined,
    }
    this.#totals = new HitTotals(queries.length)
    this.#byFile = by === 'file' ? files.map(() => new HitTotals(queries.length)) : undefined
    this.#kmers = by === 'kmer' ? new KmerTotals(sets, listsPositions) : undefined
  }

  add({ counts, variants, kmers }: TallyPiece, source: number): void {
    this.#totals.add(counts)
    this.#byFile?.[source]!.add(counts)
    this.#variants.add(variants)
    this.#kmers?.add(kmers)
  }

  /** A row for every query, however few its hits: in one input of a tally by file, or else in all. */
  everyQuery(source?: number): QueryTally[] {
    const totals = source === undefined ? this.#totals : this.#byFile![source]!
    return this.plan.queries.map(({ name }, query) => ({
      name,
      occurrences: totals.occurrences[query]!,
      records: totals.records[query]!,
    }))
  }

  /** Whether a count is high enough to be listed. */
  admits(count: number): boolean {
    return count >= (this.options.minOccurrences ?? 0)
  }

  queries(source?: number): QueryTally[] {
    return this.everyQuery(source).filter(({ occurrences }) => this.admits(occurrences))
  }

  variantsOf(query: number): VariantTally[] {
    const rows = this.#variants.rows(this.plan.queries[query]!, query, this.options.top ?? Infinity)
    return rows.filter(({ records }) => this.admits(records))
  }

  rows(): TallyRows[TallyBy] {
    const { files, minOccurrences = 0 } = this.options
    switch (this.by) {
      case 'query':
        return this.queries()
      case 'file':
        return files.flatMap((file, source) =>
          this.queries(source).map((row): FileTally => ({ file, ...row })),
        )
      case 'variant':
        return this.plan.queries.flatMap((_, query) => this.variantsOf(query))
      case 'kmer':
        return { [Symbol.iterator]: () => this.#kmers!.rows(minOccurrences) }
    }
  }
}
