import { HitCounter } from '../report/hit-counter.js'
import type { Criteria } from './criteria.js'
import { firstUnits, type Sampler } from './reads.js'
import { Selector } from './selector.js'

/**
 * Stops at the record that brings the matches, one for each query in each record, to `limit`. It searches ahead
 * on the calling thread, so that the place of the cut does not depend on how the work is shared.
 */
export async function takeMatches(limit: number, criteria: Criteria): Promise<Sampler> {
  const selector = await Selector.open(criteria, { yieldsHits: true, warn: () => undefined })
  return async function* (input) {
    let left = limit
    const counter = new HitCounter(criteria.widths.length, { onFirst: () => left-- })
    for await (const reads of input) {
      let last: number | undefined
      for (const run of selector.search(reads)) {
        if (last !== undefined) continue
        counter.add(run)
        if (left <= 0) last = run.slot
      }
      yield last === undefined ? reads : firstUnits(reads, last + 1)
      if (last !== undefined) return
    }
  }
}
