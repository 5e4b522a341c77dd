import { Field, FIELD_COUNT, lengthOf, type RecordBatch } from '../../format/batch.js'
import type { Kernel } from '../../kernel/kernel.js'
import type { SearchExports } from '../../kernel/search.js'

/** What the stream holds at a time: few enough that all passes over it stay in the second-level cache. */
const TILE_LETTERS = 2 ** 16
const TILE_RECORDS = 2 ** 12

/** Records are copied in one piece, with the titles and qualities between them, unless that is more than this. */
const MAX_COPIED_BYTES = 2 ** 22

/** Some records, or a piece of a long one, as they lie in the stream. */
export interface Tile {
  /** The place in the batch of the first record. */
  readonly first: number
  readonly records: number
  /** The hits that start from `from` up to `to` are this tile's; the letters around those are context. */
  readonly from: number
  readonly to: number
  /** The letters of the first record that come before the stream. */
  readonly skipped: number
  /** The letters that came before the stream, in all batches. */
  readonly origin: number
}

export interface StreamViews {
  readonly letters: Uint8Array
  readonly packed: Int32Array
  /** Where each record starts, then where the last one ends. */
  readonly bounds: Int32Array
  /** Where each record's letters lie in the batch. */
  readonly sources: Int32Array
  readonly marks: Uint8Array
  /** Room for a number at each position, and one more. */
  readonly hashes: Int32Array
}

/** Lays the sequences of a batch end to end in the kernel's memory, a tile at a time. */
export class Stream {
  readonly #at: Readonly<Record<'copy' | 'mirror' | keyof StreamViews, number>>
  readonly #tileLetters: number
  readonly #capacity: number
  #views: StreamViews | undefined
  #origin = 0

  constructor(
    private readonly kernel: Kernel<SearchExports>,
    /** The letters on either side of a start that can bear on its hits. */
    private readonly context: { readonly before: number; readonly after: number },
  ) {
    this.#tileLetters = Math.max(TILE_LETTERS, 2 * context.after)
    const capacity = (this.#capacity = this.#tileLetters + context.before + context.after)
    const at = (this.#at = {
      letters: kernel.reserve(capacity),
      packed: kernel.reserve(Math.ceil(capacity / 4)),
      mirror: kernel.reserve(Math.ceil(capacity / 4)),
      hashes: kernel.reserve(4 * (capacity + 1)),
      bounds: kernel.reserve(4 * (TILE_RECORDS + 1)),
      sources: kernel.reserve(4 * TILE_RECORDS),
      marks: kernel.reserve(TILE_RECORDS),
      copy: kernel.reserve(Math.max(MAX_COPIED_BYTES, capacity)),
    })
    kernel.exports.useStream(at.letters, kernel.reserve(capacity), at.packed, at.bounds)
    kernel.exports.markInto(at.marks)
  }

  get views(): StreamViews {
    // A view whose memory has grown has no length.
    if (this.#views?.marks.length) return this.#views
    const { kernel } = this
    return (this.#views = {
      letters: kernel.bytes(this.#at.letters, this.#capacity),
      packed: kernel.view(Int32Array, this.#at.packed, Math.ceil(this.#capacity / 16) + 2),
      bounds: kernel.view(Int32Array, this.#at.bounds, TILE_RECORDS + 1),
      sources: kernel.view(Int32Array, this.#at.sources, TILE_RECORDS),
      marks: kernel.bytes(this.#at.marks, TILE_RECORDS),
      hashes: kernel.view(Int32Array, this.#at.hashes, this.#capacity + 1),
    })
  }

  /** Readies the tile for the kernel's hashing. */
  mirror({ records }: Tile): void {
    this.kernel.exports.mirror(this.#at.packed, this.views.bounds[records]!, this.#at.mirror)
  }

  /** Loads each tile in turn. The rest of a long record is passed over once `marks` has it. */
  *tiles(batch: RecordBatch, marks?: Uint8Array): Generator<Tile, void> {
    for (let first = 0; first < batch.count;) {
      const origin = this.#origin
      const length = lengthOf(batch, first)
      if (length > this.#tileLetters) {
        this.#origin += length
        for (let start = 0; start < length && !marks?.[first]; start += this.#tileLetters) {
          yield this.#loadPiece(batch, first, start, origin)
        }
        first++
      } else {
        const records = this.#loadRecords(batch, first)
        const to = this.views.bounds[records]!
        this.#origin += to
        yield { first, records, from: 0, to, skipped: 0, origin }
        first += records
      }
    }
  }

  #loadRecords({ bytes, offsets, count }: RecordBatch, first: number): number {
    const { bounds, sources } = this.views
    const most = Math.min(count - first, TILE_RECORDS)
    const tileLetters = this.#tileLetters
    const base = offsets[first * FIELD_COUNT + Field.sequenceStart]!
    // The bytes to copy, counted from the first record's letters. Those of a wrapped record lie elsewhere.
    let lowest = 0
    let highest = 0
    let letters = 0
    let records = 0
    for (let row = first * FIELD_COUNT; records < most; row += FIELD_COUNT) {
      const start = offsets[row + Field.sequenceStart]! - base
      const end = offsets[row + Field.sequenceEnd]! - base
      const low = start < lowest ? start : lowest
      const high = end > highest ? end : highest
      letters += end - start
      if (letters > tileLetters || (high - low > MAX_COPIED_BYTES && records > 0)) break
      lowest = low
      highest = high
      sources[records] = start
      bounds[++records] = letters
    }
    this.#gather(bytes.subarray(base + lowest, base + highest), -lowest, records)
    return records
  }

  #loadPiece(batch: RecordBatch, first: number, start: number, origin: number): Tile {
    const length = lengthOf(batch, first)
    const skipped = Math.max(0, start - this.context.before)
    const to = Math.min(length, start + this.#tileLetters)
    const end = Math.min(length, to + this.context.after)
    const base = batch.offsets[first * FIELD_COUNT + Field.sequenceStart]!
    this.views.sources[0] = 0
    this.views.bounds[1] = end - skipped
    this.#gather(batch.bytes.subarray(base + skipped, base + end), 0, 1)
    return { first, records: 1, from: start - skipped, to: to - skipped, skipped, origin: origin + skipped }
  }

  #gather(bytes: Uint8Array, firstSource: number, records: number): void {
    this.kernel.bytes(this.#at.copy, bytes.length).set(bytes)
    this.kernel.exports.gather(this.#at.copy + firstSource, this.#at.sources, records)
  }
}
