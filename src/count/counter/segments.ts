import { SLICE_COUNT } from '../shape.js'

/** Super-k-mers are bucketed by minimizer and tallies by slice; there are as many of each. */
export const BUCKETS = SLICE_COUNT

/** A few megabytes of items in the order of their buckets. Plain data, so that every thread can read it. */
export interface Segment {
  /** Where each bucket's items start, and where the last one's end. */
  readonly offsets: Uint32Array
  /** The items, or where in a storage's file they start. */
  readonly items: Uint8Array | { readonly file: number; readonly position: number }
}

/** Where segments wait between the stages of a count. */
export interface Storage {
  /** Its arguments are only lent. */
  keep(items: Uint8Array, offsets: Uint32Array): Segment
  /** Fills `target` from a segment's items, starting `offset` bytes into them. */
  read(segment: Segment, offset: number, target: Uint8Array): void
}

export const memoryStorage: Storage = {
  keep: (items, offsets) => ({ items: items.slice(), offsets: offsets.slice() }),
  read: ({ items }, offset, target) =>
    target.set((items as Uint8Array).subarray(offset, offset + target.length)),
}

/** The bytes in each bucket. */
export function bucketSizes(segments: readonly Segment[]): Float64Array {
  const sizes = new Float64Array(BUCKETS)
  for (const { offsets } of segments) {
    for (let bucket = 0; bucket < BUCKETS; bucket++) sizes[bucket]! += offsets[bucket + 1]! - offsets[bucket]!
  }
  return sizes
}

/** Reads one bucket out of all the segments, in as many loads as the caller has room for. */
export class BucketReader {
  /** The bytes not yet read. */
  remaining = 0
  #segment = 0
  #passed = 0

  constructor(
    private readonly storage: Storage,
    private readonly segments: readonly Segment[],
    private readonly bucket: number,
  ) {
    for (const { offsets } of segments) this.remaining += offsets[bucket + 1]! - offsets[bucket]!
  }

  /** `target` may be no longer than `remaining`. */
  fill(target: Uint8Array): void {
    for (let filled = 0; filled < target.length;) {
      const segment = this.segments[this.#segment]!
      const start = segment.offsets[this.bucket]! + this.#passed
      const available = segment.offsets[this.bucket + 1]! - start
      const length = Math.min(available, target.length - filled)
      if (length > 0) this.storage.read(segment, start, target.subarray(filled, filled + length))
      filled += length
      this.#passed += length
      if (length === available) [this.#segment, this.#passed] = [this.#segment + 1, 0]
    }
    this.remaining -= target.length
  }
}
