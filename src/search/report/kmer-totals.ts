import type { KmerSet } from '../match/kmer-set.js'
import { NumberList } from './buffers.js'
import { nextMember, spellerOf } from './kmer-letters.js'
import type { KmerPosition, KmerTally } from './rows.js'

/** A k-mer's numbers lie together, so that a hit costs one cache miss. */
const Column = { occurrences: 0, records: 1, lastRecord: 2 } as const
const COLUMNS = 3

/** Each listed hit links to the one before it of the same k-mer. */
const Link = { record: 0, place: 1, previous: 2 } as const

/** The counts of each member of some sets of k-mers, summed from `TallyPiece.kmers`. */
export class KmerTotals {
  readonly #table: Float64Array
  readonly #links = new NumberList()
  /** One more than where each k-mer's last hit is in `#links`. */
  readonly #lastLinks: Float64Array | undefined
  #record = 0
  /** Unlike a record's number, this does not start again with each input. */
  #serial = 0

  constructor(
    private readonly sets: readonly KmerSet[],
    listsPositions: boolean,
  ) {
    const size = sets.reduce((sum, set) => sum + set.size, 0)
    this.#table = new Float64Array(size * COLUMNS)
    this.#lastLinks = listsPositions ? new Float64Array(size) : undefined
  }

  add(kmers: Float64Array): void {
    const table = this.#table
    for (let at = 0; at < kmers.length; at++) {
      const id = kmers[at]!
      if (id < 0) {
        this.#record = -1 - id
        this.#serial++
        continue
      }
      const row = id * COLUMNS
      table[row + Column.occurrences]!++
      if (table[row + Column.lastRecord] !== this.#serial) table[row + Column.records]!++
      table[row + Column.lastRecord] = this.#serial
      if (this.#lastLinks) this.#link(this.#lastLinks, id, kmers[++at]!)
    }
  }

  *rows(minOccurrences: number): Generator<KmerTally> {
    const table = this.#table
    let id = 0
    for (const set of this.sets) {
      const spell = spellerOf(set)
      for (let start = nextMember(set, 0); start >= 0; start = nextMember(set, start + 1), id++) {
        const occurrences = table[id * COLUMNS + Column.occurrences]!
        if (occurrences < minOccurrences) continue
        const row = { kmer: spell(start), occurrences, records: table[id * COLUMNS + Column.records]! }
        yield this.#lastLinks ? { ...row, positions: this.#positionsFrom(this.#lastLinks[id]!) } : row
      }
    }
  }

  #link(lastLinks: Float64Array, id: number, place: number): void {
    const previous = lastLinks[id]!
    lastLinks[id] = this.#links.length + 1
    this.#links.push(this.#record)
    this.#links.push(place)
    this.#links.push(previous)
  }

  #positionsFrom(last: number): KmerPosition[] {
    const { values } = this.#links
    const positions: KmerPosition[] = []
    for (let at = last - 1; at >= 0; at = values[at + Link.previous]! - 1) {
      const place = values[at + Link.place]!
      const strand = place % 2 === 0 ? '+' : '-'
      positions.push({ record: values[at + Link.record]!, start: Math.floor(place / 2), strand })
    }
    return positions.sort((a, b) => a.record - b.record || a.start - b.start)
  }
}
