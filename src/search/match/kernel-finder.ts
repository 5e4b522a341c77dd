import type { RecordBatch } from '../../format/batch.js'
import { createSearchKernel } from '../../kernel/search.js'
import { type Finder, HitColumns, type Hits, HITS_PER_CHUNK } from './hits.js'
import { KmerScanner } from './kmer-scanner.js'
import { Column, PATTERN_COLUMNS, Trait } from './patterns.js'
import type { KernelPlan } from './plan.js'
import type { SeedIndex } from './seed-index.js'
import { Stream, type Tile } from './stream.js'

/** The columns of a hit in the kernel's list; `kernel/assembly/search/hits.ts` has the same. */
const Row = { pattern: 0, start: 1, length: 2, detail: 3 } as const
const ROW_COLUMNS = 4
const ROW_BYTES = 4 * ROW_COLUMNS

/** Rows of the kernel's list. When a range of starts has more hits, it is tried again in halves. */
const FIRST_ROW_CAPACITY = 4 * HITS_PER_CHUNK

interface Reach {
  /** The most letters that a hit covers. */
  readonly longest: number
  /** How far apart two stretches with indels may start and still end together. */
  readonly rivalry: number
}

function reachOf({ patterns: { rows }, kmerSets }: KernelPlan): Reach {
  let longest = Object.values(kmerSets).reduce((most, index) => Math.max(most, index!.k), 0)
  let rivalry = 0
  for (let row = 0; row < rows.length; row += PATTERN_COLUMNS) {
    const indels = rows[row + Column.traits]! & Trait.indels ? rows[row + Column.errors]! : 0
    longest = Math.max(longest, rows[row + Column.length]! + indels)
    rivalry = Math.max(rivalry, 2 * indels)
  }
  return { longest, rivalry }
}

/** Finds the patterns and k-mer sets of a plan: all but its general regexes. */
export class KernelFinder implements Finder {
  readonly #kernel = createSearchKernel()
  readonly #columns = new HitColumns()
  readonly #reach: Reach
  readonly #stream: Stream
  readonly #seedScans: readonly ((from: number, to: number) => void)[]
  readonly #kmerScanners: readonly KmerScanner[]
  readonly #sweptAt: number
  /** For each regex and strand, the letter, counted over all batches, from which its next hit may start. */
  readonly #resumeAt: Float64Array
  #rowCapacity = FIRST_ROW_CAPACITY
  /** The list of hits, then as much again to sort it into. It is the last region, so that it can grow. */
  readonly #rowsAt: number
  /** The starts that one round of listing covers. */
  #span = Infinity

  constructor(private readonly plan: KernelPlan) {
    const kernel = this.#kernel
    const { longest, rivalry } = (this.#reach = reachOf(plan))
    kernel.exports.configure(
      kernel.store(plan.patterns.rows),
      kernel.store(plan.patterns.positions),
      plan.caseSensitive,
    )
    // One letter more on each side keeps the ends of a piece from passing for those of its record.
    this.#stream = new Stream(kernel, { before: rivalry + 1, after: longest + rivalry + 1 })
    this.#seedScans = plan.seedIndexes.map((index) => this.#loadSeeds(index))
    this.#kmerScanners = this.#loadKmerSets()
    this.#sweptAt = kernel.store(plan.swept)
    this.#resumeAt = new Float64Array(2 * (plan.patterns.rows.at(Column.query - PATTERN_COLUMNS)! + 1))
    this.#rowsAt = kernel.reserve(2 * this.#rowCapacity * ROW_BYTES)
  }

  mark(batch: RecordBatch, marks: Uint8Array): void {
    for (const { first, records, from, to } of this.#tiles(batch, marks)) {
      const { views } = this.#stream
      views.marks.fill(0, 0, records)
      this.#scan(0, from, to, views.bounds[records]!)
      for (const scanner of this.#kmerScanners) scanner.mark(records, from, to)
      marks.set(views.marks.subarray(0, records), first)
    }
  }

  *hits(batch: RecordBatch): Generator<Hits, void> {
    const columns = this.#columns
    columns.count = 0
    for (const tile of this.#tiles(batch)) {
      for (let from = tile.from; from < tile.to;) {
        const to = Math.min(tile.to, from + this.#span)
        const listed = this.#list(tile, from, to)
        if (listed > this.#rowCapacity) {
          this.#makeRoom(to - from)
          continue
        }
        if (listed < this.#rowCapacity / 4) this.#span *= 2
        const sortedAt = this.#rowsAt + this.#rowCapacity * ROW_BYTES
        const count = this.#kernel.exports.settle(listed, sortedAt, from, to)
        this.#append(tile, this.#kernel.view(Int32Array, sortedAt, count * ROW_COLUMNS))
        from = to
        if (columns.count < HITS_PER_CHUNK) continue
        yield columns.foldStrands()
        columns.count = 0
      }
    }
    if (columns.count > 0) yield columns.foldStrands()
  }

  #loadSeeds(index: SeedIndex): (from: number, to: number) => void {
    const kernel = this.#kernel
    const { stride, multiplier, sieveShift, bucketShift } = index
    const prefixes = index.prefixes ? kernel.store(index.prefixes) : 0
    const sieve = kernel.store(index.sieve)
    const buckets = kernel.store(index.buckets)
    const seeds = kernel.store(index.seeds)
    return (from, to) =>
      kernel.exports.scanSeeds(
        stride,
        multiplier,
        prefixes,
        sieve,
        sieveShift,
        buckets,
        bucketShift,
        seeds,
        from,
        to,
      )
  }

  #loadKmerSets(): KmerScanner[] {
    const { patterns, kmerSets } = this.plan
    const scanners: KmerScanner[] = []
    for (let id = 0, row = 0; id < patterns.count; id++, row += PATTERN_COLUMNS) {
      if (patterns.rows[row + Column.traits] !== Trait.kmers) continue
      const index = kmerSets[patterns.rows[row + Column.query]!]!
      scanners.push(new KmerScanner(this.#kernel, this.#stream, index, id))
    }
    return scanners
  }

  *#tiles(batch: RecordBatch, marks?: Uint8Array): Generator<Tile, void> {
    for (const tile of this.#stream.tiles(batch, marks)) {
      if (this.plan.swept.length > 0) this.#kernel.exports.classifyStream()
      if (this.#kmerScanners.length > 0) this.#stream.mirror(tile)
      yield tile
    }
  }

  /** Runs the kernel on the starts from `from` up to `to`. With no rows, it marks records. */
  #scan(rowsAt: number, from: number, to: number, streamLength: number): void {
    const { exports } = this.#kernel
    exports.listInto(rowsAt, this.#rowCapacity, from, to)
    for (const scan of this.#seedScans) scan(from, Math.min(streamLength, to + this.#reach.longest))
    exports.sweep(this.#sweptAt, this.plan.swept.length)
  }

  /** Lists the hits of a range of starts, and their rivals. Gives their number, which may exceed the capacity. */
  #list({ records }: Tile, from: number, to: number): number {
    const { rivalry } = this.#reach
    const length = this.#stream.views.bounds[records]!
    this.#scan(this.#rowsAt, Math.max(0, from - rivalry), Math.min(length, to + rivalry), length)
    for (const scanner of this.#kmerScanners) scanner.list(records, from, to)
    return this.#kernel.exports.hitCount()
  }

  /** Halves the range, unless it is already shorter than the context that must be read with it. */
  #makeRoom(span: number): void {
    if (span > 2 * this.#reach.rivalry + 1) {
      this.#span = Math.ceil(span / 2)
      return
    }
    this.#rowCapacity *= 2
    this.#kernel.release(this.#rowsAt)
    this.#kernel.reserve(2 * this.#rowCapacity * ROW_BYTES)
  }

  /** Turns sorted rows into columns. It writes them itself, since a call for each hit would double the cost. */
  #append({ first, skipped, origin }: Tile, rows: Int32Array): void {
    const patterns = this.plan.patterns.rows
    const { bounds } = this.#stream.views
    const resumeAt = this.#resumeAt
    const columns = this.#columns.reserve(rows.length / ROW_COLUMNS)
    const { record, query, start, end, strand, errors, kmer } = columns
    let hit = columns.count
    let current = 0
    for (let row = 0; row < rows.length; row += ROW_COLUMNS) {
      const position = rows[row + Row.start]!
      const length = rows[row + Row.length]!
      const pattern = rows[row + Row.pattern]! * PATTERN_COLUMNS
      const place = patterns[pattern + Column.query]!
      const traits = patterns[pattern + Column.traits]!
      if (traits & Trait.disjoint) {
        const slot = 2 * place + (traits & Trait.reverse)
        if (origin + position < resumeAt[slot]!) continue
        resumeAt[slot] = origin + position + length
      }
      while (bounds[current + 1]! <= position) current++
      const offset = position - bounds[current]! + skipped
      const detail = rows[row + Row.detail]!
      record[hit] = first + current
      query[hit] = place
      start[hit] = offset
      end[hit] = offset + length
      strand[hit] = traits & Trait.reverse
      errors[hit] = traits & Trait.kmers ? 0 : detail
      kmer[hit++] = traits & Trait.kmers ? detail : 0
    }
    columns.count = hit
  }
}
