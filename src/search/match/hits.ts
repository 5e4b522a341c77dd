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

function enlarged<T extends Uint8Array | Uint32Array>(column: T): T {
  const larger = new (column.constructor as new (length: number) => T)(4 * column.length)
  larger.set(column)
  return larger
}

const FIRST_CAPACITY = 64

export class HitColumns implements Hits {
  count = 0
  record = new Uint32Array(FIRST_CAPACITY)
  query = new Uint32Array(FIRST_CAPACITY)
  start = new Uint32Array(FIRST_CAPACITY)
  end = new Uint32Array(FIRST_CAPACITY)
  strand = new Uint8Array(FIRST_CAPACITY)
  errors = new Uint8Array(FIRST_CAPACITY)
  kmer = new Uint32Array(FIRST_CAPACITY)

  /** A stretch that a query hits on both strands is one hit: forward, unless reverse has fewer errors. */
  push(
    record: number,
    query: number,
    start: number,
    end: number,
    strand: number,
    errors: number,
    kmer: number,
  ): void {
    let index = this.count
    if (
      strand === 1 &&
      this.endsAt(record, start) &&
      this.query[index - 1] === query &&
      this.end[index - 1] === end
    ) {
      if (errors >= this.errors[--index]!) return
    } else if (this.count++ === this.record.length) this.#grow()
    this.record[index] = record
    this.query[index] = query
    this.start[index] = start
    this.end[index] = end
    this.strand[index] = strand
    this.errors[index] = errors
    this.kmer[index] = kmer
  }

  /** Whether the last hit has this record and start. */
  endsAt(record: number, start: number): boolean {
    return this.count > 0 && this.start[this.count - 1] === start && this.record[this.count - 1] === record
  }

  /** Whether these hits should be handed on before one with this record and start is added. */
  isFullBefore(record: number, start: number): boolean {
    return this.count >= HITS_PER_CHUNK && !this.endsAt(record, start)
  }

  #grow(): void {
    for (const column of ['record', 'query', 'start', 'end', 'kmer'] as const)
      this[column] = enlarged(this[column])
    for (const column of ['strand', 'errors'] as const) this[column] = enlarged(this[column])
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
  hits: Hits | void
  index = 0

  constructor(private readonly chunks: Generator<Hits, void>) {
    this.hits = chunks.next().value
  }

  advance(): void {
    if (++this.index < this.hits!.count) return
    this.hits = this.chunks.next().value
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
    merged.push(record[i]!, query[i]!, start[i]!, end[i]!, strand[i]!, errors[i]!, kmer[i]!)
    next.advance()
  }
  if (merged.count > 0) yield merged
}
