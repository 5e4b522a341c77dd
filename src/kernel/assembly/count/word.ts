// A k-mer is one word `T`: a u64 up to 64 bits, and beyond that a v128 with the high half in lane 1.
// Its first letter is in the highest bits and unused bits are zero, so words compare as their text does.
import { reversePairs } from '../common/pairs'

const GOLDEN: u64 = 0x9e3779b97f4a7c15

export function isWide<T>(): bool {
  return sizeof<T>() == 16
}

export function high<T>(word: T): u64 {
  if (isVector<T>()) return i64x2.extract_lane(changetype<v128>(word), 1)
  else return <u64>word
}

export function low<T>(word: T): u64 {
  if (isVector<T>()) return i64x2.extract_lane(changetype<v128>(word), 0)
  else return <u64>word
}

export function fromLow<T>(bits: u64): T {
  if (isVector<T>()) return changetype<T>(i64x2.replace_lane(i64x2.splat(0), 0, bits))
  else return <T>bits
}

export function fromHigh<T>(bits: u64): T {
  if (isVector<T>()) return changetype<T>(i64x2.replace_lane(i64x2.splat(0), 1, bits))
  else return <T>bits
}

export function or<T>(a: T, b: T): T {
  if (isVector<T>()) return changetype<T>(v128.or(changetype<v128>(a), changetype<v128>(b)))
  else return <T>(<u64>a | <u64>b)
}

export function and<T>(a: T, b: T): T {
  if (isVector<T>()) return changetype<T>(v128.and(changetype<v128>(a), changetype<v128>(b)))
  else return <T>(<u64>a & <u64>b)
}

export function xor<T>(a: T, b: T): T {
  if (isVector<T>()) return changetype<T>(v128.xor(changetype<v128>(a), changetype<v128>(b)))
  else return <T>(<u64>a ^ <u64>b)
}

export function ones<T>(): T {
  return or<T>(fromHigh<T>(u64.MAX_VALUE), fromLow<T>(u64.MAX_VALUE))
}

/** By 0 to 63 bits. */
export function shiftLeft<T>(word: T, bits: i32): T {
  if (isVector<T>()) {
    const lanes = changetype<v128>(word)
    const carry = i64x2.shr_u(i64x2.shr_u(i64x2.shuffle(i64x2.splat(0), lanes, 0, 2), 1), 63 - bits)
    return changetype<T>(v128.or(i64x2.shl(lanes, bits), carry))
  } else return <T>((<u64>word) << bits)
}

/** By 0 to 63 bits. */
export function shiftRight<T>(word: T, bits: i32): T {
  if (isVector<T>()) {
    const lanes = changetype<v128>(word)
    const carry = i64x2.shl(i64x2.shl(i64x2.shuffle(lanes, i64x2.splat(0), 1, 3), 1), 63 - bits)
    return changetype<T>(v128.or(i64x2.shr_u(lanes, bits), carry))
  } else return <T>((<u64>word) >> bits)
}

export function equals<T>(a: T, b: T): bool {
  if (isVector<T>()) return !v128.any_true(v128.xor(changetype<v128>(a), changetype<v128>(b)))
  else return <u64>a == <u64>b
}

export function isLess<T>(a: T, b: T): bool {
  if (isVector<T>()) {
    return <bool>(i32(high<T>(a) < high<T>(b)) | (i32(high<T>(a) == high<T>(b)) & i32(low<T>(a) < low<T>(b))))
  } else return <u64>a < <u64>b
}

/** Without a branch: which strand is the lesser cannot be predicted. */
export function lesser<T>(a: T, b: T): T {
  if (isVector<T>()) {
    const pick = i64x2.splat(-i64(isLess<T>(a, b)))
    return changetype<T>(v128.bitselect(changetype<v128>(a), changetype<v128>(b), pick))
  } else return select<T>(a, b, <u64>a < <u64>b)
}

/** How many of the lowest bits hold all the set ones. */
export function bitLength<T>(word: T): i32 {
  if (isWide<T>() && high<T>(word) != 0) return 128 - <i32>clz(high<T>(word))
  return 64 - <i32>clz(low<T>(word))
}

/** Its high bits are well mixed. */
export function hash<T>(word: T): u64 {
  const folded = isWide<T>() ? high<T>(word) ^ rotl<u64>(low<T>(word) * GOLDEN, 32) : low<T>(word)
  return mix(folded)
}

export function mix(bits: u64): u64 {
  return (bits ^ (bits >> 32)) * GOLDEN
}

/** The word's two-bit groups in the opposite order. */
export function reverseBases<T>(word: T): T {
  const top = fromHigh<T>(reversePairs(low<T>(word)))
  return isWide<T>() ? or<T>(top, fromLow<T>(reversePairs(high<T>(word)))) : top
}
