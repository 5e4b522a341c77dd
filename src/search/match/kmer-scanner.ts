import { baseTable, codeOf } from '../query/kmer-source.js'
import { type HitRows, Row, ROW_COLUMNS } from './hit-rows.js'
import { findKmer, idAt, type KmerIndex } from './kmer-index.js'
import { mayHold } from './kmer-sieve.js'
import { baseAt, hasBit, hashOf, isSame } from './packed-bases.js'
import type { StreamViews } from './stream.js'

/** Finds the members of one set of k-mers in the stream. */
export class KmerScanner {
  readonly #isBase: Uint8Array
  /** Where the member that `#next` found starts in the index. */
  #member = 0

  constructor(
    private readonly index: KmerIndex,
    /** Stands for the forward strand in the table of patterns; the next one for the reverse. */
    private readonly pattern: number,
    caseSensitive: boolean,
  ) {
    this.#isBase = baseTable(caseSensitive)
  }

  /** Marks the records with a hit that starts from `from` up to `to`. */
  mark(stream: StreamViews, records: number, from: number, to: number): void {
    const { bounds, marks } = stream
    for (let record = 0; record < records; record++) {
      if (marks[record]) continue
      const end = Math.min(to, bounds[record + 1]! - this.index.k + 1)
      if (this.#next(stream, Math.max(from, bounds[record]!), end) < end) marks[record] = 1
    }
  }

  /** Lists the hits that start from `from` up to `to`. */
  list(stream: StreamViews, records: number, from: number, to: number, hits: HitRows): void {
    const { bounds } = stream
    for (let record = 0; record < records; record++) {
      const end = Math.min(to, bounds[record + 1]! - this.index.k + 1)
      let window = Math.max(from, bounds[record]!)
      while ((window = this.#next(stream, window, end)) < end)
        window = this.#listRun(stream, window, end, hits)
    }
  }

  /** The first window from `window` up to `end` that is a member, or `end`. */
  #next({ letters, packed }: StreamViews, window: number, end: number): number {
    const { index } = this
    const { k, sieve, strand } = index
    const { stride } = sieve
    const isBase = this.#isBase
    // Letters from `clean` up to `checked` are known to be bases.
    let clean = 0
    let checked = 0
    while (window < end) {
      const following = window + stride
      if (!mayHold(sieve, packed, following - 1)) {
        window = following
        continue
      }
      for (checked = Math.max(checked, window); window < following && window < end; window++) {
        while (checked < window + k) if (!isBase[letters[checked++]!]) clean = checked
        if (window < clean) continue
        this.#member = findKmer(index, packed, window, hashOf(packed, window, k), strand)
        if (this.#member >= 0) return window
      }
    }
    return end
  }

  /**
   * Lists the hit at `window`, and those after it that are its neighbours in the source too: each of these
   * takes one letter to compare, and no look in the table. Gives the first window that is not listed.
   */
  #listRun({ letters, packed }: StreamViews, window: number, end: number, hits: HitRows): number {
    const { index } = this
    const { k, bases, firsts, strand } = index
    const { rows } = hits
    let member = this.#member
    let id = idAt(index, member)
    const isReverse = strand === 'reverse' || !isSame(bases, member, packed, window, k)
    const step = isReverse ? -1 : 1
    const mayMeetPalindrome = isReverse && strand === 'both' && k % 2 === 0
    while (true) {
      const row = hits.count++ * ROW_COLUMNS
      if (row >= rows.length) return end
      rows[row + Row.pattern] = isReverse ? this.pattern + 1 : this.pattern
      rows[row + Row.start] = window
      rows[row + Row.length] = k
      rows[row + Row.detail] = id

      member += step
      id += step
      if (++window === end || member < 0 || !hasBit(firsts, member)) return window
      const letter = letters[window + k - 1]!
      const expected = isReverse ? baseAt(bases, member) ^ 2 : baseAt(bases, member + k - 1)
      if (!this.#isBase[letter] || codeOf(letter) !== expected) return window
      if (mayMeetPalindrome && isSame(bases, member, packed, window, k)) return window
    }
  }
}
