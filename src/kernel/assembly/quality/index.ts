export { heapBase } from '../common/heap'

/** Quality letters are ASCII, so seven bits of each index the table. */
const PAIR_MASK: u64 = 0x7f7f

export function sumLetters(start: usize, length: usize): u32 {
  let sums = i32x4.splat(0)
  let at: usize = 0
  for (; at + 16 <= length; at += 16) {
    const pairs = i16x8.extadd_pairwise_i8x16_u(v128.load(start + at))
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(pairs))
  }
  let sum = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1)
  sum += i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3)
  for (; at < length; at++) sum += load<u8>(start + at)
  return sum
}

function errorsOf(pairs: usize, letters: u64): f64 {
  return load<f64>(pairs + (usize(letters & PAIR_MASK) << 3))
}

/** `pairs` holds the summed error probability of every two letters, and the letter 0 has none. */
export function sumErrors(start: usize, length: usize, pairs: usize): f64 {
  let sum: f64 = 0
  for (let at: usize = 0; at < length; at += 8) {
    let letters = load<u64>(start + at)
    if (length - at < 8) letters &= (u64(1) << (u64(length - at) << 3)) - 1
    const low = errorsOf(pairs, letters) + errorsOf(pairs, letters >> 16)
    sum += low + (errorsOf(pairs, letters >> 32) + errorsOf(pairs, letters >> 48))
  }
  return sum
}
