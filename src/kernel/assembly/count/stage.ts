// Items wait here, in pages that each belong to one bucket, until there are enough to hand over as one segment.
// The stage holds super-k-mers while records are read, and tallies afterwards.

export const BUCKET_BITS = 10
export const BUCKETS: u32 = 1 << BUCKET_BITS

/** The host copies out a segment: the items by bucket, and the `BUCKETS + 1` offsets at which the buckets start. */
// @ts-expect-error: decorator
@external('host', 'takeSegment')
declare function takeSegment(items: usize, offsets: usize): void

/** Pages are multiples of this, which holds a whole number of items of each size: 8, 16 and 24 bytes. */
const PAGE_UNIT: u32 = 48

/** So that little room is lost in the pages that are still open. */
const PAGES_PER_BUCKET: u32 = 8

/** For each bucket, where its next item goes and where its open page ends. */
const CURSORS = memory.data(BUCKETS * 8, 16)
const OFFSETS = memory.data((BUCKETS + 2) * 4, 4)

let pages: usize = 0
let owners: usize = 0
let segment: usize = 0
let pageBytes: u32 = 0
let capacity: u32 = 0
let used: u32 = 0

/** `pageArea` and `segmentArea` have `bytes` each, and `ownerArea` a sixteenth of that. */
export function setStage(pageArea: usize, ownerArea: usize, segmentArea: usize, bytes: u32): void {
  pages = pageArea
  owners = ownerArea
  segment = segmentArea
  pageBytes = PAGE_UNIT * max<u32>(1, bytes / (PAGE_UNIT * PAGES_PER_BUCKET * BUCKETS))
  capacity = bytes / pageBytes
}

function openPage(bucket: u32, itemBytes: u32): usize {
  if (used == capacity) seal()
  const page = pages + used * pageBytes
  store<u16>(owners + 2 * used++, bucket)
  store<u32>(bucket * 8, page + itemBytes, CURSORS)
  store<u32>(bucket * 8, page + pageBytes, CURSORS + 4)
  return page
}

/** The place for a bucket's next item, or 0 if that takes a new page. */
// @ts-expect-error: decorator
@inline
export function placeInOpenPage(bucket: u32, itemBytes: u32): usize {
  const place = load<u32>(bucket * 8, CURSORS)
  if (place == load<u32>(bucket * 8, CURSORS + 4)) return 0
  store<u32>(bucket * 8, place + itemBytes, CURSORS)
  return place
}

// @ts-expect-error: decorator
@inline
export function placeIn(bucket: u32, itemBytes: u32): usize {
  const place = placeInOpenPage(bucket, itemBytes)
  return place != 0 ? place : openPage(bucket, itemBytes)
}

function ownerOf(page: u32): u32 {
  return load<u16>(owners + 2 * page)
}

function bytesIn(page: u32): u32 {
  const cursor = CURSORS + ownerOf(page) * 8
  const start = <u32>pages + page * pageBytes
  return load<u32>(cursor, 4) == start + pageBytes ? load<u32>(cursor) - start : pageBytes
}

export function seal(): void {
  if (used == 0) return
  // Each bucket's start is put one place on, where gathering its pages advances it to the next bucket's start.
  memory.fill(OFFSETS, 0, (BUCKETS + 2) * 4)
  for (let page: u32 = 0; page < used; page++) {
    const size = OFFSETS + 8 + ownerOf(page) * 4
    store<u32>(size, load<u32>(size) + bytesIn(page))
  }
  for (let at = OFFSETS + 4, end = at + BUCKETS * 4; at < end; at += 4) store<u32>(at, load<u32>(at) + load<u32>(at, 4), 4)
  for (let page: u32 = 0; page < used; page++) {
    const offset = OFFSETS + 4 + ownerOf(page) * 4
    memory.copy(segment + load<u32>(offset), pages + page * pageBytes, bytesIn(page))
    store<u32>(offset, load<u32>(offset) + bytesIn(page))
  }
  used = 0
  memory.fill(CURSORS, 0, BUCKETS * 8)
  takeSegment(segment, OFFSETS)
}
