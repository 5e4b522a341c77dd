import type { RecordBatch } from '../../format/batch.js'
import type { BatchMatcher } from '../match/batch-matcher.js'
import type { Hits } from '../match/hits.js'

/** Hits `from` up to `to`, all of one record. A record with very many hits has several runs in a row. */
export interface HitRun {
  batch: RecordBatch
  index: number
  /** The record's place among the `Reads` that it came in. */
  slot: number
  /** 1 for a second mate, and else 0. */
  mate: number
  hits: Hits
  from: number
  to: number
  /** Whether this is the first run of its record. */
  isFirst: boolean
}

/** The hits of a batch, record by record. One object is refilled for every run. */
export function* hitRuns(matcher: BatchMatcher, batch: RecordBatch): Generator<HitRun> {
  let run: HitRun | undefined
  for (const hits of matcher.hits(batch)) {
    run ??= { batch, index: -1, slot: 0, mate: 0, hits, from: 0, to: 0, isFirst: true }
    run.hits = hits
    const { record, count } = hits
    for (let to = 0; to < count;) {
      const index = record[to]!
      run.from = to
      while (to < count && record[to] === index) to++
      run.to = to
      run.isFirst = index !== run.index
      run.index = run.slot = index
      yield run
    }
  }
}

/** Merges the runs of first and second mates, pair by pair. */
export function* inStep(firsts: Iterator<HitRun>, seconds: Iterator<HitRun>): Generator<HitRun> {
  let second = seconds.next()
  for (let first = firsts.next(); !first.done; first = firsts.next()) {
    for (; !second.done && second.value.index < first.value.index; second = seconds.next()) yield second.value
    yield first.value
  }
  for (; !second.done; second = seconds.next()) yield second.value
}
