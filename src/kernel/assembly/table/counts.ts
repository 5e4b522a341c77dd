// A block's counts, less one, a byte at a time. Each level is a bitmap of the values that go on, then their next
// bytes. A k-mer seen once costs one bit, and most others ten.
import { bitmapBytes, bitmapWord, countSetBits } from './bitmap'

export const BLOCK_ENTRIES: usize = 1024

/** Seven bytes hold any count below 2^53. */
const MAX_LEVELS: u32 = 7

/** The values that are still being written, or the addresses of the counts that are still being read. */
const unfinished = memory.data(i32(BLOCK_ENTRIES) * 8 + 8, 16)

/** Running figures of everything encoded since the host zeroed them. */
@unmanaged
export class Tally {
  unique: f64
  total: f64
  maxCount: f64
}

/** A bit for each of the next 8 counts that is not 1. */
// @ts-expect-error: decorator
@inline
function repeatedAmong(counts: usize): u64 {
  const one = f64x2.splat(1)
  const front = i16x8.narrow_i32x4_s(f64x2.ne(v128.load(counts), one), f64x2.ne(v128.load(counts, 16), one))
  const back = i16x8.narrow_i32x4_s(f64x2.ne(v128.load(counts, 32), one), f64x2.ne(v128.load(counts, 48), one))
  return u64(i16x8.bitmask(i16x8.narrow_i32x4_s(front, back)))
}

/** The same for the 64 counts from `start`, a multiple of 64, as far as `length`. */
function repeatedFrom(counts: usize, start: usize, length: usize): u64 {
  const end = min(start + 64, length)
  let word: u64 = 0
  for (let at = start; at < end; at += 8) word |= repeatedAmong(counts + (at << 3)) << u64(at)
  return word & (~u64(0) >> u64(start + 64 - end))
}

/** Moves the counts that are not 1 to the front, and returns how many there are. */
export function keepRepeated(counts: usize, length: usize): usize {
  let kept: usize = 0
  for (let start: usize = 0; start < length; start += 64) {
    for (let word = repeatedFrom(counts, start, length); word !== 0; word &= word - 1)
      store<u64>(counts + (kept++ << 3), load<u64>(counts + ((start + usize(ctz(word))) << 3)))
  }
  return kept
}

/** Writes the first level's bitmap, and returns how many values it left in `unfinished`. */
function markRepeated(counts: usize, length: usize, bitmap: usize, tally: Tally): usize {
  let repeated: usize = 0
  let sum: i64 = 0
  let most: i64 = 0
  for (let start: usize = 0; start < length; start += 64) {
    let word = repeatedFrom(counts, start, length)
    store<u64>(bitmap + (start >> 3), word)
    for (; word !== 0; word &= word - 1) {
      const value = i64(load<f64>(counts + ((start + usize(ctz(word))) << 3))) - 1
      store<i64>(unfinished + (repeated++ << 3), value)
      sum += value
      most = max(most, value)
    }
  }
  tally.unique += f64(length - repeated)
  tally.total += f64(sum + i64(length))
  tally.maxCount = max(tally.maxCount, f64(most + 1))
  return repeated
}

/** Stores the number of levels at `levelsAt`, and returns where the output ends. */
export function encodeCounts(counts: usize, length: usize, output: usize, levelsAt: usize, tally: Tally): usize {
  let levels = 0
  let remaining = markRepeated(counts, length, output, tally)
  for (; remaining > 0; levels++) {
    const bytes = output + bitmapBytes(length)
    length = remaining
    output = bytes + length
    memory.fill(output, 0, bitmapBytes(length))
    remaining = 0
    for (let index: usize = 0; index < length; index++) {
      const value = load<u64>(unfinished + (index << 3))
      store<u8>(bytes + index, u8(value))
      if (value < 256) continue
      store<u64>(unfinished + (remaining++ << 3), value >> 8)
      store<u8>(output + (index >> 3), load<u8>(output + (index >> 3)) | (1 << u8(index & 7)))
    }
  }
  store<u8>(levelsAt, levels)
  return output
}

/** Returns where the input ends, or 0 if it would run past `limit`. */
export function decodeCounts(input: usize, limit: usize, levels: u32, length: usize, counts: usize): usize {
  if (levels > MAX_LEVELS) return 0
  for (let index: usize = 0; index < length; index++) store<f64>(counts + (index << 3), 1)
  let weight: f64 = 1
  for (let level: u32 = 0; level < levels; level++, weight *= 256) {
    const bytes = input + bitmapBytes(length)
    if (bytes > limit || bytes + countSetBits(input, length) > limit) return 0
    let remaining: usize = 0
    for (let start: usize = 0; start < length; start += 64) {
      for (let word = bitmapWord(input, start, length); word !== 0; word &= word - 1) {
        const index = start + usize(ctz(word))
        const count = level === 0 ? counts + (index << 3) : load<usize>(unfinished + (index << 2))
        const value = load<f64>(count) + f64(load<u8>(bytes + remaining)) * weight
        if (value > f64.MAX_SAFE_INTEGER) return 0
        store<f64>(count, value)
        store<usize>(unfinished + (remaining++ << 2), count)
      }
    }
    input = bytes + remaining
    length = remaining
  }
  return input
}
