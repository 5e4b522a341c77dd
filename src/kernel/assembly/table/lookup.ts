// Many lookups at once: the keys are grouped by slice, then by block, so that each block is decoded once.
import { Columns, copyKey, countAt, isAtMost, keyAt } from './columns'

const SLICE_BITS: i32 = 10
const NO_CODE: u64 = 0xff

/**
 * Appends the key of each valid window at entry `at` of `columns`, and its start plus `origin` to `positions`.
 * `codes` maps a byte to a letter's code. Returns where the entries end.
 */
export function collectWindows(
  letters: usize,
  length: usize,
  codes: usize,
  k: u32,
  letterBits: u32,
  isCanonical: bool,
  columns: Columns,
  at: usize,
  positions: usize,
  origin: u32,
): usize {
  const isWide = columns.keyBytes === 16
  const bits = u64(letterBits)
  const topBits = u64(k * letterBits) - (isWide ? 64 : 0)
  const topMask = ~u64(0) >> (64 - topBits)
  let low: u64 = 0
  let high: u64 = 0
  let reverseLow: u64 = 0
  let reverseHigh: u64 = 0
  let run: u32 = 0
  for (let index: usize = 0; index < length; index++) {
    const code = u64(load<u8>(codes + load<u8>(letters + index)))
    if (code === NO_CODE) {
      run = 0
      continue
    }
    const complement = ((code ^ 3) & 3) << (topBits - 2)
    if (isWide) {
      high = ((high << bits) | (low >> (64 - bits))) & topMask
      low = (low << bits) | code
      reverseLow = (reverseLow >> 2) | (reverseHigh << 62)
      reverseHigh = (reverseHigh >> 2) | complement
    } else {
      low = ((low << bits) | code) & topMask
      reverseLow = (reverseLow >> 2) | complement
    }
    if (++run < k) continue
    const isReverseLess = u64(reverseHigh < high) | (u64(reverseHigh === high) & u64(reverseLow < low))
    const flip = 0 - (isReverseLess & u64(isCanonical))
    store<u64>(keyAt(columns, at), low ^ ((low ^ reverseLow) & flip))
    if (isWide) store<u64>(keyAt(columns, at), high ^ ((high ^ reverseHigh) & flip), 8)
    store<u32>(positions + (at++ << 2), origin + u32(index) + 1 - k)
  }
  return at
}

/** Gives each key its slice as its group. */
export function assignSlices(keys: usize, length: usize, keyBits: i32, groups: usize): void {
  const shift = keyBits - SLICE_BITS
  const keyBytes: usize = keyBits > 64 ? 16 : 8
  const firstByte = usize(min(max(shift, 0) >> 3, i32(keyBytes) - 8))
  const rest = shift - i32(firstByte << 3)
  for (let index: usize = 0; index < length; index++) {
    const top = load<u64>(keys + index * keyBytes + firstByte)
    store<u32>(groups + (index << 2), u32(rest < 0 ? top << u64(-rest) : top >> u64(rest)))
  }
}

/** Searches advance together by this many, a step at a time, so that none waits for its own last load. */
const SEARCHES_AT_ONCE: usize = 64

/** Gives each key the index of the last of the sorted keys that is not above it, or 0 if there is none. */
export function rankKeys(keys: usize, length: usize, keyBytes: usize, sorted: usize, sortedLength: usize, ranks: usize): void {
  const isWide = keyBytes === 16
  const keyShift: usize = isWide ? 4 : 3
  memory.fill(ranks, 0, length << 2)
  for (let first: usize = 0; first < length; first += SEARCHES_AT_ONCE) {
    const end = ranks + (min(first + SEARCHES_AT_ONCE, length) << 2)
    for (let span = sortedLength, half = span >> 1; half > 0; span -= half, half = span >> 1) {
      const middle = sorted + (half << keyShift)
      for (let rank = ranks + (first << 2), key = keys + (first << keyShift); rank < end; rank += 4, key += keyBytes) {
        const found = usize(load<u32>(rank))
        store<u32>(rank, u32(found + (half & (0 - isAtMost(middle + (found << keyShift), key, isWide)))))
      }
    }
  }
}

/**
 * Sorts keys by group, each with its origin (its index, if `origins` is 0). Group `g` comes to lie from
 * `bounds[g]` to `bounds[g + 1]`.
 */
export function groupKeys(
  keys: usize,
  origins: usize,
  length: usize,
  keyBytes: usize,
  groups: usize,
  groupCount: usize,
  bounds: usize,
  groupedKeys: usize,
  groupedOrigins: usize,
): void {
  memory.fill(bounds, 0, (groupCount + 1) << 2)
  for (let index: usize = 0; index < length; index++) {
    const bound = bounds + (load<u32>(groups + (index << 2)) << 2)
    store<u32>(bound, load<u32>(bound) + 1)
  }
  for (let bound = bounds; bound < bounds + (groupCount << 2); bound += 4)
    store<u32>(bound, load<u32>(bound) + load<u32>(bound, 4), 4)
  for (let index = length; index-- > 0; ) {
    const bound = bounds + (load<u32>(groups + (index << 2)) << 2)
    const place = load<u32>(bound) - 1
    store<u32>(bound, place)
    copyKey(groupedKeys + place * keyBytes, keys + index * keyBytes, keyBytes === 16)
    store<u32>(groupedOrigins + (place << 2), origins ? load<u32>(origins + (index << 2)) : u32(index))
  }
}

/** Writes each key's count in a decoded block, or 0, to `counts` at the key's origin. `ranks` is scratch. */
export function findInBlock(
  keys: usize,
  origins: usize,
  length: usize,
  block: Columns,
  entries: usize,
  counts: usize,
  ranks: usize,
): void {
  const keyBytes = block.keyBytes
  const isWide = keyBytes === 16
  rankKeys(keys, length, keyBytes, block.keys, entries, ranks)
  for (let index: usize = 0; index < length; index++) {
    const key = keys + index * keyBytes
    const found = usize(load<u32>(ranks + (index << 2)))
    const isEqual = isAtMost(key, keyAt(block, found), isWide) & isAtMost(keyAt(block, found), key, isWide)
    store<u64>(counts + (load<u32>(origins + (index << 2)) << 3), load<u64>(countAt(block, found)) & (0 - u64(isEqual)))
  }
}
