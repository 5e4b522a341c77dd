// Bitmaps are little-endian and take whole bytes.

export function bitmapBytes(bits: usize): usize {
  return (bits + 7) >> 3
}

/** The 64 bits from bit `start`, a multiple of 64, with those past the bitmap's `length` cleared. */
// @ts-expect-error: decorator
@inline
export function bitmapWord(bitmap: usize, start: usize, length: usize): u64 {
  const word = load<u64>(bitmap + (start >> 3))
  return length - start < 64 ? word & ((u64(1) << u64(length - start)) - 1) : word
}

export function countSetBits(bitmap: usize, length: usize): usize {
  let count: u64 = 0
  for (let start: usize = 0; start < length; start += 64) count += popcnt(bitmapWord(bitmap, start, length))
  return usize(count)
}
