// The steps that packing, printing, reversing and translating are made of, for symbols of any width.
// Each works on whole vectors, so it may read and write up to 64 bytes past the ends that it is given.

export { heapBase } from '../common/heap'
export { slideWords } from './words'

/**
 * Puts bytes through a table, of which only the rows of 16 from `firstRow` up to `endRow` are in use. Entries are
 * stored xor `absent`, so that 0 means no entry. Returns the index of the first byte without one, or `length`.
 */
export function lookUp(
  source: usize,
  target: usize,
  length: u32,
  table: usize,
  firstRow: u32,
  endRow: u32,
  absent: u8,
): u32 {
  const zero = i8x16.splat(0)
  const rowLength = i8x16.splat(16)
  const firstIndex = i8x16.splat(<i8>(firstRow << 4))
  const flip = i8x16.splat(absent)
  const tableEnd = table + (endRow << 4)
  for (let at: u32 = 0; at < length; at += 32) {
    let earlyIndex = i8x16.sub(v128.load(source + at), firstIndex)
    let lateIndex = i8x16.sub(v128.load(source + at, 16), firstIndex)
    let early = zero
    let late = zero
    let row = table + (firstRow << 4)
    do {
      const entries = v128.load(row)
      early = v128.or(early, i8x16.swizzle(entries, earlyIndex))
      late = v128.or(late, i8x16.swizzle(entries, lateIndex))
      earlyIndex = i8x16.sub(earlyIndex, rowLength)
      lateIndex = i8x16.sub(lateIndex, rowLength)
      row += 16
    } while (row < tableEnd)
    v128.store(target + at, v128.xor(early, flip))
    v128.store(target + at, v128.xor(late, flip), 16)
    if (i8x16.all_true(i8x16.min_u(early, late))) continue
    const missing = i8x16.bitmask(i8x16.eq(early, zero)) | (i8x16.bitmask(i8x16.eq(late, zero)) << 16)
    return min(at + ctz(missing), length)
  }
  return length
}

/** A shuffle that leaves the bytes before `split` where they are, and takes the rest from `distance` further on. */
function splitShuffle(split: u32, distance: i32): v128 {
  const ascending = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
  const moved = i8x16.ge_u(ascending, i8x16.splat(<i8>split))
  return i8x16.add(ascending, v128.and(moved, i8x16.splat(<i8>distance)))
}

/** Four codons or residues take three whole bytes, so a shuffle does the last step of packing them. */
function packSixBits(source: usize, target: usize, count: u32): void {
  const lowCode = i16x8.splat(0x3f)
  const highCode = i16x8.splat(0xfc0)
  const weights = i32x4.splat(0x10000001)
  const close = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1)
  for (let at = source; at < source + count; at += 16, target += 12) {
    const codes = v128.load(at)
    const pairs = v128.or(v128.and(codes, lowCode), v128.and(i16x8.shr_u(codes, 2), highCode))
    v128.store(target, i8x16.swizzle(i32x4.dot_i16x8_s(pairs, weights), close))
  }
}

function unpackSixBits(source: usize, target: usize, count: u32): void {
  const open = i8x16(0, 1, 1, 2, 3, 4, 4, 5, 6, 7, 7, 8, 9, 10, 10, 11)
  // The second pair of each four starts half a byte in; multiplying moves the first up to match.
  const align = i32x4.splat(0x00010010)
  const lowCode = i16x8.splat(0x3f)
  const highCode = i16x8.splat(0x3f00)
  for (let at = target; at < target + count; at += 16, source += 12) {
    const pairs = i16x8.mul(i8x16.swizzle(v128.load(source), open), align)
    v128.store(at, v128.or(v128.and(i16x8.shr_u(pairs, 4), lowCode), v128.and(i16x8.shr_u(pairs, 2), highCode)))
  }
}

/** Codes, one to a byte, become `bits` wide. Pairs join, then pairs of pairs, until 8 codes take `bits` bytes. */
export function pack(source: usize, target: usize, count: u32, bits: u32): void {
  if (bits === 6) return packSixBits(source, target, count)
  const used = i8x16.splat(<i8>(((<u32>1) << bits) - 1))
  const lowBytes = i16x8.splat(0xff)
  const lowHalves = i32x4.splat(0xffff)
  const lowWords = i64x2.splat(0xffffffff)
  const close = splitShuffle(bits, 8 - bits)
  for (let at: u32 = 0; at < count; at += 16, target += 2 * bits) {
    let codes = v128.and(v128.load(source + at), used)
    codes = v128.or(v128.and(codes, lowBytes), i16x8.shl(i16x8.shr_u(codes, 8), bits))
    codes = v128.or(v128.and(codes, lowHalves), i32x4.shl(i32x4.shr_u(codes, 16), 2 * bits))
    codes = v128.or(v128.and(codes, lowWords), i64x2.shl(i64x2.shr_u(codes, 32), 4 * bits))
    v128.store(target, i8x16.swizzle(codes, close))
  }
}

function zipLow(even: v128, odd: v128): v128 {
  return i8x16.shuffle(even, odd, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
}

function zipHigh(even: v128, odd: v128): v128 {
  return i8x16.shuffle(even, odd, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
}


/** Plain bases are most of what is printed, and interleaving unpacks them three times as fast. */
function unpackBases(source: usize, target: usize, count: u32): void {
  const three = i8x16.splat(3)
  for (let at = target; at < target + count; at += 64, source += 16) {
    const bytes = v128.load(source)
    const first = v128.and(bytes, three)
    const second = v128.and(i16x8.shr_u(bytes, 2), three)
    const third = v128.and(i16x8.shr_u(bytes, 4), three)
    const fourth = v128.and(i16x8.shr_u(bytes, 6), three)
    v128.store(at, zipLow(zipLow(first, third), zipLow(second, fourth)))
    v128.store(at, zipHigh(zipLow(first, third), zipLow(second, fourth)), 16)
    v128.store(at, zipLow(zipHigh(first, third), zipHigh(second, fourth)), 32)
    v128.store(at, zipHigh(zipHigh(first, third), zipHigh(second, fourth)), 48)
  }
}

/** The steps of `pack`, undone. */
export function unpack(source: usize, target: usize, count: u32, bits: u32): void {
  if (bits === 2) return unpackBases(source, target, count)
  if (bits === 6) return unpackSixBits(source, target, count)
  const four = i64x2.splat(((<i64>1) << (4 * bits)) - 1)
  const two = i32x4.splat((1 << (2 * bits)) - 1)
  const one = i16x8.splat(<i16>(((<u32>1) << bits) - 1))
  const open = splitShuffle(8, bits - 8)
  for (let at: u32 = 0; at < count; at += 16, source += 2 * bits) {
    let codes = i8x16.swizzle(v128.load(source), open)
    codes = v128.or(v128.and(codes, four), i64x2.shl(v128.and(i64x2.shr_u(codes, 4 * bits), four), 32))
    codes = v128.or(v128.and(codes, two), i32x4.shl(v128.and(i32x4.shr_u(codes, 2 * bits), two), 16))
    codes = v128.or(v128.and(codes, one), i16x8.shl(v128.and(i16x8.shr_u(codes, bits), one), 8))
    v128.store(target + at, codes)
  }
}

/** Drops the first 1 to 7 bits of a run of bytes, in place. */
export function dropBits(start: usize, length: u32, bits: u32): void {
  for (let at = start; at < start + length; at += 16) {
    // Where the two overlap they agree, since the second is the first one byte later.
    const early = i64x2.shr_u(v128.load(at), bits)
    const late = i64x2.shl(v128.load(at, 1), 8 - bits)
    v128.store(at, v128.or(early, late))
  }
}

export function reverseBytes(source: usize, target: usize, length: u32): void {
  for (let at: u32 = 0; at < length; at += 16) {
    const bytes = v128.load(source + length - at - 16)
    v128.store(target + at, i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0))
  }
}

/** Swaps the halves of each byte, and puts both through a table of 16, in place. */
export function swapNibbles(start: usize, length: u32, table: usize): void {
  const toLow = v128.load(table)
  const toHigh = i8x16.shl(toLow, 4)
  const nibble = i8x16.splat(15)
  for (let at = start; at < start + length; at += 16) {
    const bytes = v128.load(at)
    const low = i8x16.swizzle(toLow, v128.and(i16x8.shr_u(bytes, 4), nibble))
    v128.store(at, v128.or(low, i8x16.swizzle(toHigh, v128.and(bytes, nibble))))
  }
}

/** Looks up sets of bases, three at a time, in a table of 4096. `target` may be `source`. */
export function readCodons(source: usize, target: usize, codons: u32, table: usize): void {
  for (let at = target; at < target + codons; at += 4, source += 12) {
    const sets = v128.load(source)
    // Each lane takes a codon's third set in its low byte, its first in the next, and its second in the top one.
    const lanes = i8x16.swizzle(sets, i8x16(2, 0, -1, 1, 5, 3, -1, 4, 8, 6, -1, 7, 11, 9, -1, 10))
    const keys = v128.and(v128.or(lanes, i32x4.shr_u(lanes, 20)), i32x4.splat(0xfff))
    store<u8>(at, load<u8>(table + i32x4.extract_lane(keys, 0)))
    store<u8>(at, load<u8>(table + i32x4.extract_lane(keys, 1)), 1)
    store<u8>(at, load<u8>(table + i32x4.extract_lane(keys, 2)), 2)
    store<u8>(at, load<u8>(table + i32x4.extract_lane(keys, 3)), 3)
  }
}
