// Cuts a run of bases into super-k-mers: stretches of windows that share their minimizer. A k-mer has the
// same minimizer wherever it occurs, so all its occurrences meet in one bucket, at about 1.5 bytes each.
//
// A stored super-k-mer is its first k-mer (one word, first base lowest) and then 64 bits, from the lowest:
// the further bases, the extensions of the whole stretch, and its number of windows.

import { extensionsOf } from './extensions'
import { hasExtensions, k, spareBits, wide } from './shape'
import { BUCKETS, placeIn } from './stage'
import { and, fromHigh, fromLow, isWide, ones, or, shiftRight } from './word'

/** Codes in a run. With the arrays below it takes about 24 KB, which fits the L1 cache. */
export const RUN_LENGTH: u32 = 4096
export const RUN_PADDING: u32 = 192

export const MAX_WINDOWS: u32 = 25
export const EXTENSIONS_SHIFT: u64 = 48
export const WINDOWS_SHIFT: u64 = 56

/** Eight bases fill a 16-bit lane, so a vector hashes eight of them at once. */
const MINIMIZER_LENGTH = 8

/** Any odd multiplier scrambles; the mask keeps poly-A, which is common, from always being the least. */
const HASH_MULTIPLIER: i16 = <i16>0x9e37
const HASH_MASK: i16 = 0x5a3c

const PADDED = RUN_LENGTH + RUN_PADDING
/** At each position: its four bases, and their reverse complement. */
const FORWARD = memory.data(PADDED, 16)
const REVERSE = memory.data(PADDED, 16)
/** At each position: the hash of its 8-mer, and later the least hash of its window. */
const HASHES = memory.data(PADDED * 2 + 16, 16) + 16
const PACKED = memory.data(PADDED / 4, 16)
/** Bit sets: void codes, and windows whose minimizer is not that of the window before. */
const VOIDS = memory.data(PADDED / 8, 16)
const CHANGES = memory.data(PADDED / 8, 16)

function packBases(codes: usize, length: u32): void {
  const base = i8x16.splat(3)
  for (let at: u32 = 0; at < length; at += 16) {
    const first = v128.load(codes + at)
    const a = v128.and(first, base)
    const b = v128.and(v128.load(codes + at, 1), base)
    const c = v128.and(v128.load(codes + at, 2), base)
    const d = v128.and(v128.load(codes + at, 3), base)
    const forward = v128.or(v128.or(a, i16x8.shl(b, 2)), v128.or(i16x8.shl(c, 4), i16x8.shl(d, 6)))
    const backward = v128.or(v128.or(d, i16x8.shl(c, 2)), v128.or(i16x8.shl(b, 4), i16x8.shl(a, 6)))
    v128.store(at, forward, FORWARD)
    v128.store(at, v128.not(backward), REVERSE)
    store<u16>(at >> 3, i8x16.bitmask(first), VOIDS)
    const quads = i32x4.shr_u(i32x4.shl(forward, 24), 24)
    const pairs = i16x8.narrow_i32x4_u(quads, quads)
    store<u32>(at >> 2, i32x4.extract_lane(i8x16.narrow_i16x8_u(pairs, pairs), 0), PACKED)
  }
}

function interleaveLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
}

function interleaveHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
}

function hashEightMers(length: u32): void {
  const mask = i16x8.splat(HASH_MASK)
  const multiplier = i16x8.splat(HASH_MULTIPLIER)
  for (let at: u32 = 0; at < length; at += 16) {
    const head = v128.load(at, FORWARD)
    const tail = v128.load(at, FORWARD + 4)
    const reverseHead = v128.load(at, REVERSE + 4)
    const reverseTail = v128.load(at, REVERSE)
    const first = i16x8.min_u(interleaveLow(head, tail), interleaveLow(reverseHead, reverseTail))
    const second = i16x8.min_u(interleaveHigh(head, tail), interleaveHigh(reverseHead, reverseTail))
    v128.store(at * 2, i16x8.mul(v128.xor(first, mask), multiplier), HASHES)
    v128.store(at * 2, i16x8.mul(v128.xor(second, mask), multiplier), HASHES + 16)
  }
}

/** Each pass takes the least of four spans, so three passes cover a window of up to 64 hashes. */
function slideMinimum(length: u32, width: u32): void {
  for (let span: u32 = 1; span < width; span *= 4) {
    const second = 2 * min(span, width - span)
    const third = 2 * min(2 * span, width - span)
    const fourth = 2 * min(3 * span, width - span)
    for (let at = HASHES, end = HASHES + length * 2; at < end; at += 16) {
      const near = i16x8.min_u(v128.load(at), v128.load(at + second))
      v128.store(at, i16x8.min_u(near, i16x8.min_u(v128.load(at + third), v128.load(at + fourth))))
    }
  }
}

function markChanges(length: u32): void {
  for (let at: u32 = 0; at < length; at += 16) {
    const first = i16x8.eq(v128.load(at * 2, HASHES), v128.load(at * 2, HASHES - 2))
    const second = i16x8.eq(v128.load(at * 2, HASHES + 16), v128.load(at * 2, HASHES + 14))
    store<u16>(at >> 3, ~i8x16.bitmask(i8x16.narrow_i16x8_s(first, second)), CHANGES)
  }
}

/** At least 57 bits of a bit array, from `position` on. */
function bitsFrom(array: usize, position: u32): u64 {
  return load<u64>(array + (position >> 3)) >> (position & 7)
}

function thirtyTwoBases(position: u32): u64 {
  return (bitsFrom(PACKED, position * 2) & 0xffffffff) | (bitsFrom(PACKED + 4, position * 2) << 32)
}

function nextVoid(position: u32, length: u32): u32 {
  for (; position < length; position += 56) {
    const voids = bitsFrom(VOIDS, position)
    if (voids != 0) return min(position + <u32>ctz(voids), length)
  }
  return length
}

/** Stages the windows that start from `start` up to `end`, none of which is void. */
function stageStretch<T>(codes: usize, start: u32, end: u32): void {
  const width = <u32>k
  const extended = hasExtensions
  const firstMask = shiftRight<T>(ones<T>(), spareBits)
  while (start < end) {
    const unchanged = <u32>ctz(bitsFrom(CHANGES, start + 1) | (1 << (MAX_WINDOWS - 1)))
    const further = min(unchanged, end - start - 1)
    let first = fromLow<T>(thirtyTwoBases(start))
    if (isWide<T>()) first = or<T>(first, fromHigh<T>(thirtyTwoBases(start + 32)))
    let rest = bitsFrom(PACKED, (start + width) * 2) & (((<u64>1) << (further * 2)) - 1)
    if (extended) {
      const flanks = extensionsOf(load<u8>(codes + start - 1), load<u8>(codes + start + further + width))
      rest |= (<u64>flanks) << EXTENSIONS_SHIFT
    }
    const item = placeIn(load<u16>(start * 2, HASHES) & (BUCKETS - 1), sizeof<T>() + 8)
    store<T>(item, and<T>(first, firstMask))
    store<u64>(item + sizeof<T>(), rest | ((<u64>(further + 1)) << WINDOWS_SHIFT))
    start += further + 1
  }
}

export function cutSuperkmers(codes: usize, length: u32): void {
  packBases(codes, length)
  hashEightMers(length)
  slideMinimum(length, k - MINIMIZER_LENGTH + 1)
  markChanges(length)
  for (let start: u32 = 1; start + k < length; ) {
    const end = nextVoid(start, length - 1)
    if (end >= start + k) {
      if (wide) stageStretch<v128>(codes, start, end - k + 1)
      else stageStretch<u64>(codes, start, end - k + 1)
    }
    start = end + 1
  }
}
