// A block's keys, in an Elias-Fano code whose split falls between two bytes: a key's low bytes are copied as
// they are, and the rise of its high part over the first key's is written in unary.
import { bitmapBytes, bitmapWord } from './bitmap'
import { BLOCK_ENTRIES } from './counts'

/**
 * The bitmap of rises is first made with a byte for each bit, so that no store waits for another. `chooseLowBytes` keeps
 * it within 9 bits a key. It is left zeroed.
 */
const flags = memory.data(9 * i32(BLOCK_ENTRIES) + 16, 16)

/** The split that takes least room: one more low byte costs 8 bits a key, and saves nearly the whole rise. */
export function chooseLowBytes(keys: usize, count: usize, keyBytes: usize): usize {
  const last = keys + (count - 1) * keyBytes
  let lowBytes = keyBytes - 1
  let rise: usize = load<u8>(last + lowBytes) - load<u8>(keys + lowBytes)
  for (; lowBytes > 0; lowBytes--) {
    rise = (rise << 8) + load<u8>(last + lowBytes - 1) - load<u8>(keys + lowBytes - 1)
    if (rise > count << 3) break
  }
  return lowBytes
}

/** Writes the low bytes and then the bitmap of rises. Returns the bitmap's bytes. */
export function encodeKeys(keys: usize, count: usize, keyBytes: usize, lowBytes: usize, output: usize): usize {
  // A rise is small, so the lowest bytes of the high part are enough to work it out.
  const riseMask: u32 = keyBytes - lowBytes === 1 ? 0xff : 0xffff
  const base = load<u32>(keys + lowBytes)
  const lastRise = (load<u32>(keys + (count - 1) * keyBytes + lowBytes) - base) & riseMask
  const bitmap = output + count * lowBytes
  const length = bitmapBytes(lastRise + count)
  for (let flag = flags, end = flags + count; flag < end; flag++, keys += keyBytes, output += lowBytes) {
    v128.store(output, v128.load(keys))
    store<u8>(flag + ((load<u32>(keys + lowBytes) - base) & riseMask), 0xff)
  }
  for (let byte: usize = 0; byte < length; byte += 2) {
    store<u16>(bitmap + byte, u16(i8x16.bitmask(v128.load(flags + (byte << 3)))))
    v128.store(flags + (byte << 3), i8x16.splat(0))
  }
  return length
}

function maskOfBytes(bytes: usize): u64 {
  return bytes >= 8 ? ~u64(0) : (u64(1) << u64(bytes << 3)) - 1
}

/** Both decoders return whether the keys ascend. The bitmap follows the low bytes and has a bit set for each key. */
export function decodeNarrowKeys(
  first: usize,
  lows: usize,
  lowBytes: usize,
  bitmap: usize,
  bits: usize,
  output: usize,
): bool {
  const mask = maskOfBytes(lowBytes)
  const base = load<u64>(first) & ~mask
  const shift = u64(lowBytes << 3)
  let previous: u64 = 0
  let ascents: usize = 0
  let index: usize = 0
  for (let start: usize = 0; start < bits; start += 64) {
    for (let word = bitmapWord(bitmap, start, bits); word !== 0; word &= word - 1) {
      const rise = u64(start + usize(ctz(word)) - index)
      const key = (base + (rise << shift)) | (load<u64>(lows) & mask)
      store<u64>(output + (index << 3), key)
      ascents += usize(key > previous)
      previous = key
      lows += lowBytes
      index++
    }
  }
  return ascents + usize(load<u64>(output) === 0) === index
}

export function decodeWideKeys(
  first: usize,
  lows: usize,
  lowBytes: usize,
  bitmap: usize,
  bits: usize,
  output: usize,
): bool {
  const splitsLowWord = lowBytes < 8
  const lowMask = maskOfBytes(lowBytes)
  const highMask = splitsLowWord ? 0 : maskOfBytes(lowBytes - 8)
  const lowBase = load<u64>(first) & ~lowMask
  const highBase = load<u64>(first, 8) & ~highMask
  const shift = u64(lowBytes << 3) & 63
  let previousLow: u64 = 0
  let previousHigh: u64 = 0
  let ascents: usize = 0
  let index: usize = 0
  for (let start: usize = 0; start < bits; start += 64) {
    for (let word = bitmapWord(bitmap, start, bits); word !== 0; word &= word - 1) {
      const rise = u64(start + usize(ctz(word)) - index)
      const sum = lowBase + (splitsLowWord ? rise << shift : 0)
      const carry = splitsLowWord ? ((rise >> 1) >> (63 - shift)) + u64(sum < lowBase) : rise << shift
      const low = sum | (load<u64>(lows) & lowMask)
      const high = (highBase + carry) | (load<u64>(lows, 8) & highMask)
      store<u64>(output + (index << 4), low)
      store<u64>(output + (index << 4), high, 8)
      ascents += usize(high > previousHigh) | (usize(high === previousHigh) & usize(low > previousLow))
      previousLow = low
      previousHigh = high
      lows += lowBytes
      index++
    }
  }
  return ascents + usize(!v128.any_true(v128.load(output))) === index
}
