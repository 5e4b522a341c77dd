import { type Either, right } from 'fp-ts/lib/Either.js'
import { invalidArgument } from '../../error.js'
import { batchOf } from '../../format/batch.js'
import type { Strand } from '../../sequence/strand.js'
import type { QueryError } from '../query/error.js'
import { lettersOf } from '../query/constructors.js'
import type { KmerQuery, Query } from '../query/query.js'
import { BatchMatcher } from './batch-matcher.js'
import { type KmerSet, spellKmer } from './kmer-set.js'
import { type MatchOptions, planSearch, type SearchPlan } from './plan.js'
import { RegexFinder } from './regex-finder.js'

/**
 * A stretch of a sequence that a query matches.
 *
 * @category Searching
 */
export interface Hit<Q extends Query = Query> {
  readonly query: Q
  /** From 0, on the sequence as written, whichever strand matched. */
  readonly start: number
  /** One past the last letter. */
  readonly end: number
  readonly strand: 'forward' | 'reverse'
  /** Mismatches, insertions and deletions. */
  readonly errors: number
  /** The stretch as the sequence spells it. */
  readonly text: string
  /** For a set of k-mers, the member that matched, as the set first spelled it. */
  readonly kmer: Q extends KmerQuery ? string : undefined
}

/**
 * What a matcher searches: text, a strand, or a record.
 *
 * @category Searching
 */
export type Searchable = string | { readonly sequence: string | Strand }

/**
 * Queries, compiled once to search any number of sequences.
 *
 * ```ts
 * const matcher = orThrow(Matcher.compile(Query.motif('GGNCC')))
 * matcher.findAll('ttggaccaa') // one hit, from 2 to 7
 * ```
 *
 * @category Searching
 */
export class Matcher<Q extends Query = Query> {
  readonly #batches: BatchMatcher

  private constructor(
    /** In the order given. */
    readonly queries: readonly Q[],
    plan: SearchPlan,
  ) {
    this.#batches = new BatchMatcher(plan, RegexFinder)
  }

  /** Checks the queries and indexes them. The left names the first that is wrong, and the column at fault. */
  static compile<Q extends Query>(
    queries: Q | readonly Q[],
    options?: MatchOptions,
  ): Either<QueryError, Matcher<Q>> {
    const list = [queries].flat() as Q[]
    const plan = planSearch(list, options)
    return plan._tag === 'Left' ? plan : right(new Matcher(list, plan.right))
  }

  /** Whether any query has a hit. */
  test(sequence: Searchable): boolean {
    return this.#batches.matches(batchOf([lettersOf(sequence)]))[0] === 1
  }

  /** The hit that starts first. */
  find(sequence: Searchable): Hit<Q> | undefined {
    const [first] = this.#hitsIn(lettersOf(sequence))
    return first
  }

  /** Every hit, ordered by start, then query, then strand. */
  findAll(sequence: Searchable): Hit<Q>[] {
    return [...this.#hitsIn(lettersOf(sequence))]
  }

  /** The number of hits, without making them. */
  count(sequence: Searchable): number {
    let total = 0
    for (const { count } of this.#batches.hits(batchOf([lettersOf(sequence)]))) total += count
    return total
  }

  /** The number of distinct k-mers in one of this matcher's sets. */
  sizeOf(query: Q & KmerQuery): number {
    const index = this.#batches.plan.kmerSets[this.queries.indexOf(query)]
    if (!index) throw invalidArgument('this set of k-mers is not among the queries of the matcher')
    return index.size
  }

  *#hitsIn(letters: string): Generator<Hit<Q>> {
    const { kmerSets } = this.#batches.plan
    for (const hits of this.#batches.hits(batchOf([letters]))) {
      for (let index = 0; index < hits.count; index++) {
        const place = hits.query[index]!
        const start = hits.start[index]!
        const end = hits.end[index]!
        const set: KmerSet | undefined = kmerSets[place]
        yield {
          query: this.queries[place]!,
          start,
          end,
          strand: hits.strand[index] ? 'reverse' : 'forward',
          errors: hits.errors[index]!,
          text: letters.slice(start, end),
          kmer: (set && spellKmer(set, hits.kmer[index]!)) as Hit<Q>['kmer'],
        }
      }
    }
  }
}
