// Looks grams up in a copy of the Bloom filter that `search/match/kmer-sieve.ts` builds and describes.

import { hashAt, hashEvery, total } from './hash'

const REMIXER: u32 = 0x2c1b3c6d
const BITS_OF_A_BYTE: u64 = 0x8040201008040201

/** So many samples in a row seldom pass by chance. */
const TELLING_RUN: usize = 3

/** For each of four hashes, those of its bits that the filter lacks. */
// @ts-expect-error: decorator
@inline
function lacking(words: usize, shift: u32, hashes: v128): v128 {
  const addresses = i32x4.add(i32x4.shl(i32x4.shr_u(hashes, shift), 2), i32x4.splat(words))
  let found = v128.load32_zero(i32x4.extract_lane(addresses, 0))
  found = v128.load32_lane(i32x4.extract_lane(addresses, 1), found, 1)
  found = v128.load32_lane(i32x4.extract_lane(addresses, 2), found, 2)
  found = v128.load32_lane(i32x4.extract_lane(addresses, 3), found, 3)
  const again = i32x4.mul(v128.xor(hashes, i32x4.shr_u(hashes, 15)), i32x4.splat(REMIXER))
  const places = v128.and(i32x4.shr_u(again, 5), i8x16.splat(7))
  return v128.andnot(i8x16.swizzle(i64x2.splat(BITS_OF_A_BYTE), places), found)
}

function mayHold(words: usize, shift: u32, position: u32, length: u32): bool {
  return position + length <= total && !v128.any_true(lacking(words, shift, i32x4.splat(hashAt(position, length))))
}

/** The first sample from `sample` on that has not been ruled out. The host puts a 0 after the last. */
export function nextPassed(absent: usize, sample: u32): u32 {
  let passed: i32
  do {
    passed = i32x4.bitmask(i32x4.eq(v128.load(absent + 4 * sample), i32x4.splat(0)))
    sample += 4
  } while (passed === 0)
  return sample - 4 + ctz(passed)
}

/** Writes 0 for each of `count` strides of windows that may hold a member. `position` is the first one's gram. */
export function siftEvery(position: u32, stride: u32, count: u32, length: u32, words: usize, shift: u32, absent: usize): void {
  hashEvery(position, stride, count, length, absent)
  const end = absent + 4 * count
  for (let at = absent; at < end; at += 16) v128.store(at, lacking(words, shift, v128.load(at)))
  store<u32>(end, 0)
  if (stride === 1) return

  // Samples in a short run have mostly passed by chance. Each of a sample's windows holds one of two more grams.
  for (let sample = nextPassed(absent, 0); sample < count; sample = nextPassed(absent, sample + 1)) {
    const at = absent + 4 * sample
    let next = at + 4
    while (next < end && load<u32>(next) === 0) next += 4
    if (next - at >= 4 * TELLING_RUN) {
      sample += <u32>(next - at) / 4 - 1
      continue
    }
    const before = position + sample * stride - (stride >> 1)
    if (!mayHold(words, shift, before, length) && !mayHold(words, shift, before + stride, length)) store<u32>(at, 1)
  }
}
