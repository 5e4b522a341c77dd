import { SPECTRUM_LENGTH } from '../../kernel/count.js'
import type { Entries } from '../entries.js'
import { keyBits, SLICE_BITS } from '../shape.js'
import { Columns } from '../table/columns.js'
import type { Spectrum } from '../table/file/layout.js'
import { BucketReader, bucketSizes, type Segment } from './segments.js'
import type { Workbench } from './workbench.js'

/** Entries handed out at a time: they fit the L2 cache, and their text is about a megabyte. */
export const COLUMN_ROWS = 16384

/** The last stage of a count: it sorts a slice's tallies and sums them into entries. */
export class Sorter {
  readonly #bench: Workbench
  readonly #columns: Columns
  /** The most tallies, in bytes, that can be sorted at once. */
  readonly #capacity: number

  constructor(bench: Workbench, minCount: number, maxCount: number) {
    this.#bench = bench
    this.#columns = new Columns(bench.kernel, bench.shape, COLUMN_ROWS)
    this.#capacity = Math.floor(bench.workBytes / 2 / bench.tallyBytes) * bench.tallyBytes
    bench.kernel.exports.setColumns(this.#columns.address, COLUMN_ROWS)
    bench.kernel.exports.setCountRange(minCount, maxCount)
  }

  /** The entries of a slice whose counts are in range, ascending. */
  *sort(segments: readonly Segment[], slice: number): Generator<Entries> {
    yield* this.#sortBucket(new BucketReader(this.#bench.storage, segments, slice), slice, SLICE_BITS)
    this.#bench.kernel.exports.closeSlice(slice)
    yield* this.#takeRows()
  }

  /** Of all the slices sorted so far, before the count range applies. */
  spectrum(): Spectrum {
    const { kernel, largeCounts } = this.#bench
    const halves = kernel.view(Uint32Array, kernel.exports.spectrumAddress(), 2 * SPECTRUM_LENGTH)
    const spectrum: [number, number][] = []
    for (let count = 1; count < SPECTRUM_LENGTH; count++) {
      const distinct = halves[2 * count]! + halves[2 * count + 1]! * 2 ** 32
      if (distinct > 0) spectrum.push([count, distinct])
    }
    return [...spectrum, ...[...largeCounts].sort(([a], [b]) => a - b)]
  }

  /** The k-mers in `bucket` agree in their first `sharedBits`. */
  *#sortBucket(bucket: BucketReader, slice: number, sharedBits: number): Generator<Entries> {
    const { kernel, shape, storage } = this.#bench
    const isOneKmer = sharedBits >= keyBits(shape)
    if (bucket.remaining <= this.#capacity || isOneKmer) {
      for (const [start, end] of this.#loads(bucket)) {
        kernel.scoped(() => kernel.exports.sortTallies(start, end, kernel.reserve(end - start)))
        for (let at = start; (at = kernel.exports.sumTallies(at, end, slice)) < end;) yield* this.#takeRows()
      }
      return
    }
    for (const [start, end] of this.#loads(bucket))
      kernel.exports.splitTallies(start, end, sharedBits - SLICE_BITS)
    const parts = this.#bench.takeSegments()
    for (const [part, size] of bucketSizes(parts).entries()) {
      if (size > 0)
        yield* this.#sortBucket(new BucketReader(storage, parts, part), slice, sharedBits + SLICE_BITS)
    }
  }

  *#loads(bucket: BucketReader): Generator<[start: number, end: number]> {
    const { kernel } = this.#bench
    while (bucket.remaining > 0) {
      const length = Math.min(bucket.remaining, this.#capacity)
      const start = kernel.reserve(length)
      bucket.fill(kernel.bytes(start, length))
      yield [start, start + length]
      kernel.release(start)
    }
  }

  *#takeRows(): Generator<Entries> {
    const length = this.#bench.kernel.exports.takeRows()
    if (length > 0) yield this.#columns.entries(0, length)
  }
}
