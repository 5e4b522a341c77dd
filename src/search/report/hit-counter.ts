import type { HitRun } from '../select/runs.js'
import { NumberList } from './buffers.js'

/** What one thread has counted since it was last asked. */
export interface HitCounts {
  /** Three numbers for each entry that was hit: the entry, its occurrences and its records. */
  readonly entries: Float64Array
  /** Hits, and records with a hit, among first mates (or single records) and among second mates. */
  readonly hits: readonly number[]
  readonly records: readonly number[]
}

/** Where a hit is counted and listed, at `2 * query + strand`. */
export type EntryMap = Int32Array

/** In an `EntryMap`, for a hit that another query reports too. */
export const NO_ENTRY = -1

export interface CounterOptions {
  /** By default each query is an entry. */
  readonly entries?: EntryMap | undefined
  /** Told of each entry's first hit in a record. */
  readonly onFirst?: ((run: HitRun, hit: number) => void) | undefined
}

export function entryOf(map: EntryMap | undefined, { hits }: HitRun, hit: number): number {
  const query = hits.query[hit]!
  return map ? map[2 * query + hits.strand[hit]!]! : query
}

/** Counts the occurrences of each entry of a report, and the records that hold any. */
export class HitCounter {
  readonly #occurrences: Float64Array
  readonly #records: Float64Array
  /** The serial number of the last record that each entry was seen in. */
  readonly #lastSeen: Float64Array
  readonly #touched: number[] = []
  readonly #taken = new NumberList()
  #serial = 0
  #byMate = { hits: [0, 0], records: [0, 0] }

  constructor(
    entryCount: number,
    private readonly options: CounterOptions = {},
  ) {
    this.#occurrences = new Float64Array(entryCount)
    this.#records = new Float64Array(entryCount)
    this.#lastSeen = new Float64Array(entryCount)
  }

  add(run: HitRun): void {
    const { entries, onFirst } = this.options
    if (run.isFirst) {
      this.#serial++
      this.#byMate.records[run.mate]!++
    }
    let counted = 0
    for (let hit = run.from; hit < run.to; hit++) {
      const entry = entryOf(entries, run, hit)
      if (entry === NO_ENTRY) continue
      counted++
      if (this.#occurrences[entry]!++ === 0) this.#touched.push(entry)
      if (this.#lastSeen[entry] === this.#serial) continue
      this.#lastSeen[entry] = this.#serial
      this.#records[entry]!++
      onFirst?.(run, hit)
    }
    this.#byMate.hits[run.mate]! += counted
  }

  /** The counts so far, which then start again from zero. Lent until the next call. */
  take(): HitCounts {
    const taken = this.#taken
    taken.clear()
    for (const entry of this.#touched.splice(0)) {
      taken.push(entry)
      taken.push(this.#occurrences[entry]!)
      taken.push(this.#records[entry]!)
      this.#occurrences[entry] = this.#records[entry] = 0
    }
    const counts = { entries: taken.view(), ...this.#byMate }
    this.#byMate = { hits: [0, 0], records: [0, 0] }
    return counts
  }
}

/** The sum of what the threads have counted. */
export class HitTotals {
  readonly occurrences: Float64Array
  readonly records: Float64Array
  readonly hitsByMate: [number, number] = [0, 0]
  readonly recordsByMate: [number, number] = [0, 0]

  constructor(entryCount: number) {
    this.occurrences = new Float64Array(entryCount)
    this.records = new Float64Array(entryCount)
  }

  get hits(): number {
    return this.hitsByMate[0] + this.hitsByMate[1]
  }

  get recordsWithHits(): number {
    return this.recordsByMate[0] + this.recordsByMate[1]
  }

  add({ entries, hits, records }: HitCounts): void {
    for (let at = 0; at < entries.length; at += 3) {
      this.occurrences[entries[at]!]! += entries[at + 1]!
      this.records[entries[at]!]! += entries[at + 2]!
    }
    for (const mate of [0, 1] as const) {
      this.hitsByMate[mate] += hits[mate]!
      this.recordsByMate[mate] += records[mate]!
    }
  }
}
