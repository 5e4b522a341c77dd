import { lengthOf, type RecordBatch } from '../../format/batch.js'
import type { Sieve } from '../filter/sieve.js'
import type { BatchMatcher } from '../match/batch-matcher.js'
import type { Criteria } from './criteria.js'
import { type HitRun, hitRuns } from './runs.js'
import { windowsIn } from './windows.js'

export interface Sieves {
  readonly predicates: Sieve | undefined
  readonly filter: Sieve | undefined
}

const ONE_HIT = { above: 0, upTo: 100 }

/** Gives a verdict on each record of one batch, before any inversion or pairing. */
export class Judge {
  /** 1 where a record passes the predicates of the query list. */
  eligible = new Uint8Array(0)
  /** 1 where it also passes the filter, and is therefore searched. */
  passing = new Uint8Array(0)
  /** 1 where it also matches the queries. */
  wanted = new Uint8Array(0)
  /** The windows of the records searched and how many of them are in a set; only `walk` counts them. */
  windows = 0
  sharedWindows = 0

  readonly #sets: number[]
  /** The hits of each query in the record at hand, and the queries that have any. */
  readonly #counts: Uint32Array
  readonly #touched: Uint32Array
  #touchedCount = 0

  constructor(
    private readonly criteria: Criteria,
    private readonly sieves: Sieves,
    private readonly matcher: BatchMatcher | undefined,
  ) {
    this.#sets = criteria.widths.flatMap((k, query) => (k > 0 ? [query] : []))
    this.#counts = new Uint32Array(criteria.widths.length)
    this.#touched = new Uint32Array(criteria.widths.length)
  }

  /** Applies predicates and filter. Follow with either `glance` or `walk`. */
  screen(batch: RecordBatch): void {
    const { count } = batch
    if (this.eligible.length < count) {
      this.eligible = new Uint8Array(2 * count)
      this.passing = new Uint8Array(2 * count)
      this.wanted = new Uint8Array(2 * count)
    }
    this.eligible.fill(1, 0, count)
    this.sieves.predicates?.narrow(batch, this.eligible)
    this.passing.set(this.eligible.subarray(0, count))
    this.sieves.filter?.narrow(batch, this.passing)
    this.wanted.set(this.passing.subarray(0, count))
    this.windows = this.sharedWindows = 0
  }

  /** The quick verdict, for when one hit of any query is enough and nobody asks where it is. */
  glance(batch: RecordBatch): void {
    if (!this.matcher) return
    const { wanted, sieves } = this
    const matches = this.matcher.matches(batch)
    if (!sieves.predicates && !sieves.filter) wanted.set(matches)
    else for (let index = 0; index < matches.length; index++) wanted[index]! &= matches[index]!
  }

  /** Yields every hit on the way to the verdict. `onMatch` is told of each query that a record matches. */
  *walk(batch: RecordBatch, onMatch?: (index: number, query: number) => void): Generator<HitRun> {
    let settled = 0
    for (const run of hitRuns(this.matcher!, batch)) {
      if (this.passing[run.index] === 0) continue
      while (settled < run.index) this.#settle(batch, settled++, onMatch)
      this.#count(run)
      yield run
    }
    while (settled < batch.count) this.#settle(batch, settled++, onMatch)
  }

  #count({ hits, from, to }: HitRun): void {
    const counts = this.#counts
    for (let hit = from; hit < to; hit++) {
      const query = hits.query[hit]!
      if (counts[query]!++ === 0) this.#touched[this.#touchedCount++] = query
    }
  }

  #settle(batch: RecordBatch, index: number, onMatch?: (index: number, query: number) => void): void {
    if (this.passing[index] === 0) return
    const { widths, all, share = ONE_HIT } = this.criteria
    let matched = 0
    for (const query of this.#sets) {
      const windows = windowsIn(lengthOf(batch, index), widths[query]!)
      const hits = this.#counts[query]!
      this.windows += windows
      this.sharedWindows += hits
      const percent = (100 * hits) / windows
      if (windows === 0 || percent <= share.above || percent > share.upTo) continue
      matched++
      onMatch?.(index, query)
    }
    while (this.#touchedCount > 0) {
      const query = this.#touched[--this.#touchedCount]!
      this.#counts[query] = 0
      if (widths[query] !== 0) continue
      matched++
      onMatch?.(index, query)
    }
    if (matched < (all ? widths.length : 1)) this.wanted[index] = 0
  }
}
