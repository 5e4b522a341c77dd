import type { RecordBatch } from '../../format/batch.js'

/**
 * Hits as columns, ordered by record, start, query, then strand. They are lent until the next are asked for.
 * All hits with one record and start come together.
 */
export interface Hits {
  readonly count: number
  /** The record's place in its batch. */
  readonly record: Uint32Array
  /** The query's place in the plan. */
  readonly query: Uint32Array
  readonly start: Uint32Array
  readonly end: Uint32Array
  /** 0 for forward, 1 for reverse. */
  readonly strand: Uint8Array
  readonly errors: Uint8Array
  /** Which member of a set of k-mers; 0 for other queries. */
  readonly kmer: Uint32Array
}

/** Hits that a producer gathers before it hands them on: enough to hide the cost of doing so. */
export const HITS_PER_CHUNK = 2 ** 13

const COLUMNS = ['record', 'query', 'start', 'end', 'strand', 'errors', 'kmer'] as const

export class HitColumns implements Hits {
  count = 0
  record = new Uint32Array()
  query = new Uint32Array()
  start = new Uint32Array()
  end = new Uint32Array()
  strand = new Uint8Array()
  errors = new Uint8Array()
  kmer = new Uint32Array()

  /** Makes room for this many more hits. */
  reserve(more: number): this {
    if (this.count + more <= this.record.length) return this
    for (const name of COLUMNS) {
      const larger = new (this[name].constructor as Uint32ArrayConstructor)(2 * (this.count + more))
      larger.set(this[name])
      Object.assign(this, { [name]: larger })
    }
    return this
  }

  push(
    record: number,
    query: number,
    start: number,
    end: number,
    strand: number,
    errors = 0,
    kmer = 0,
  ): void {
    const index = this.reserve(1).count++
    this.record[index] = record
    this.query[index] = query
    this.start[index] = start
    this.end[index] = end
    this.strand[index] = strand
    this.errors[index] = errors
    this.kmer[index] = kmer
  }

  /** Whether these hits should be handed on before one with this record and start is added. */
  isFullBefore(record: number, start: number): boolean {
    const last = this.count - 1
    return this.count >= HITS_PER_CHUNK && (this.start[last] !== start || this.record[last] !== record)
  }

  /** Makes one hit of a stretch that a query hits on both strands: forward, unless reverse has fewer errors. */
  foldStrands(): this {
    const { count, record, query, start, end, errors } = this
    let last = 0
    for (let hit = 1; hit < count; hit++) {
      const isTwin =
        start[hit] === start[last] &&
        end[hit] === end[last] &&
        query[hit] === query[last] &&
        record[hit] === record[last]
      if (isTwin ? errors[hit]! < errors[last]! : ++last < hit) this.#move(hit, last)
    }
    this.count = Math.min(count, last + 1)
    return this
  }

  #move(from: number, to: number): void {
    const { record, query, start, end, strand, errors, kmer } = this
    record[to] = record[from]!
    query[to] = query[from]!
    start[to] = start[from]!
    end[to] = end[from]!
    strand[to] = strand[from]!
    errors[to] = errors[from]!
    kmer[to] = kmer[from]!
  }
}

/** A flag for each record of a batch, in memory that is used again. */
export class Marks {
  #marks = new Uint8Array()

  cleared(count: number): Uint8Array {
    if (this.#marks.length < count) this.#marks = new Uint8Array(2 * count)
    return this.#marks.subarray(0, count).fill(0)
  }
}

/** Something that finds some of a plan's queries. */
export interface Finder {
  /** Sets the mark of each record with a hit. Records that are marked already may be skipped. */
  mark(batch: RecordBatch, marks: Uint8Array): void
  /** No chunk is empty. */
  hits(batch: RecordBatch): Generator<Hits, void>
}

class Cursor {
  hits: Hits | undefined
  index = 0

  constructor(private readonly chunks: Generator<Hits, void>) {
    this.#load()
  }

  advance(): void {
    if (++this.index === this.hits!.count) this.#load()
  }

  #load(): void {
    const next = this.chunks.next()
    this.hits = next.done ? undefined : next.value
    this.index = 0
  }

  precedes({ hits: b, index: j }: Cursor): boolean {
    const { hits: a, index: i } = this
    if (!a || !b) return !b
    return (a.record[i]! - b.record[j]! || a.start[i]! - b.start[j]! || a.query[i]! - b.query[j]!) < 0
  }
}

/** The hits of two finders, which share no query, in one order. */
export function* mergeHits(
  first: Generator<Hits, void>,
  second: Generator<Hits, void>,
  merged: HitColumns,
): Generator<Hits, void> {
  const a = new Cursor(first)
  const b = new Cursor(second)
  merged.count = 0
  while (true) {
    const next = a.precedes(b) ? a : b
    if (!next.hits) break
    const { record, query, start, end, strand, errors, kmer } = next.hits
    const i = next.index
    if (merged.isFullBefore(record[i]!, start[i]!)) {
      yield merged
      merged.count = 0
    }
    merged.push(record[i]!, query[i]!, start[i]!, end[i]!, strand[i]!, errors[i], kmer[i])
    next.advance()
  }
  if (merged.count > 0) yield merged
}
