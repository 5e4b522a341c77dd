import { requireInteger } from '../../error.js'
import type { Kmer } from '../../packed/kmer/value.js'
import type { StoredTable } from './file/stored.js'
import { kmerReader } from './keys.js'

/** Pauses after each piece of the table. */
export function* findTop(table: StoredTable, limit: number): Generator<undefined, [Kmer, number][]> {
  requireInteger('the number of k-mers', limit, 1)
  // The sort is stable, so equal counts stay in the table's order.
  const best = (candidates: [Kmer, number][]) => candidates.sort((a, b) => b[1] - a[1]).slice(0, limit)
  let candidates: [Kmer, number][] = []
  let toBeat = 0
  for (const { length, keys, counts } of table.entries()) {
    const kmerAt = kmerReader(table.shape, keys)
    for (let index = 0; index < length; index++) {
      if (counts[index]! <= toBeat || candidates.push([kmerAt(index), counts[index]!]) < 2 * limit) continue
      candidates = best(candidates)
      toBeat = candidates.at(-1)![1]
    }
    yield
  }
  return best(candidates)
}
