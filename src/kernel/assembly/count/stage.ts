// Items wait here, each with the number of its bucket, until there are enough to hand over as one segment.

export const BUCKET_BITS = 10
export const BUCKETS: u32 = 1 << BUCKET_BITS

/** The host copies out a segment: the items by bucket, and the `BUCKETS + 1` offsets at which the buckets start. */
// @ts-expect-error: decorator
@external('host', 'takeSegment')
declare function takeSegment(items: usize, offsets: usize): void

@unmanaged
class Stage {
  items: usize
  buckets: usize
  /** Where the items are put in order. */
  segment: usize
  itemBytes: u32
  capacity: u32
  length: u32
}

/** It holds super-k-mers while records are read, and tallies afterwards. */
export const stage = changetype<Stage>(memory.data(offsetof<Stage>(), 4))

const OFFSETS = memory.data((BUCKETS + 2) * 4, 4)

export function setStage(items: usize, buckets: usize, segment: usize, itemBytes: u32, capacity: u32): void {
  stage.items = items
  stage.buckets = buckets
  stage.segment = segment
  stage.itemBytes = itemBytes
  stage.capacity = capacity
}

export function makeRoom(items: u32): void {
  if (stage.length + items > stage.capacity) seal()
}

/** Leaves each bucket's start one place on, where scattering will advance it to the next bucket's start. */
function findStarts(buckets: usize, length: u32, itemBytes: u32): void {
  memory.fill(OFFSETS, 0, (BUCKETS + 2) * 4)
  for (let at = buckets, end = buckets + length * 2; at < end; at += 2) {
    const place = <usize>load<u16>(at) * 4
    store<u32>(place, load<u32>(place, OFFSETS + 8) + itemBytes, OFFSETS + 8)
  }
  for (let place: usize = 0; place < BUCKETS * 4; place += 4) {
    store<u32>(place, load<u32>(place, OFFSETS + 8) + load<u32>(place, OFFSETS + 4), OFFSETS + 8)
  }
}

function scatter(items: usize, buckets: usize, length: u32, itemBytes: u32, target: usize): void {
  for (let at = buckets, end = buckets + length * 2; at < end; at += 2, items += itemBytes) {
    const place = <usize>load<u16>(at) * 4
    const offset = load<u32>(place, OFFSETS + 4)
    store<u32>(place, offset + itemBytes, OFFSETS + 4)
    if (itemBytes == 8) store<u64>(target + offset, load<u64>(items))
    else v128.store(target + offset, v128.load(items))
    if (itemBytes == 24) store<u64>(target + offset, load<u64>(items, 16), 16)
  }
}

/** Items in one call of the loops above. An engine swaps in optimised code only between calls. */
const STRIDE: u32 = 1 << 14

export function seal(): void {
  const length = stage.length
  if (length == 0) return
  findStarts(stage.buckets, length, stage.itemBytes)
  for (let done: u32 = 0; done < length; done += STRIDE) {
    const items = stage.items + done * stage.itemBytes
    scatter(items, stage.buckets + done * 2, min(STRIDE, length - done), stage.itemBytes, stage.segment)
  }
  stage.length = 0
  takeSegment(stage.segment, OFFSETS)
}
