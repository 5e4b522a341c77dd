// Keys and counts as letters and digits. Each function returns where its output ends, and may write a little more.

const BASES: u32 = 0x54474341
const scratch = memory.data(64, 16)

/** The 16 bases in the highest half of `bits`. */
// @ts-expect-error: decorator
@inline
function sixteenBases(bits: u64): v128 {
  const bytes = i8x16.swizzle(i64x2.splat(bits), i8x16(7, 7, 7, 7, 6, 6, 6, 6, 5, 5, 5, 5, 4, 4, 4, 4))
  const pairs = v128.and(bytes, i32x4.splat(0x030c30c0))
  // Each base is now in bits 0 and 1 or in bits 2 and 3 of a nibble, and the table reads both.
  const nibbles = v128.and(v128.or(pairs, i16x8.shr_u(pairs, 4)), i8x16.splat(15))
  return i8x16.swizzle(i8x16(65, 67, 71, 84, 67, 0, 0, 0, 71, 0, 0, 0, 84, 0, 0, 0), nibbles)
}

/** The last `length` bases of a word, from 1 to 32. */
// @ts-expect-error: decorator
@inline
export function spellBases(word: u64, length: u32, output: usize): usize {
  const bits = word << u64(64 - 2 * length)
  v128.store(output, sixteenBases(bits))
  v128.store(output, sixteenBases(bits << 32), 16)
  return output + length
}

export function spellResidues(low: u64, high: u64, k: u32, letters: usize, output: usize): usize {
  for (let at = output + k; at > output; low = (low >> 5) | (high << 59), high >>= 5)
    store<u8>(--at, load<u8>(letters + usize(low & 31)))
  return output + k
}

export function spellNumber(value: u64, output: usize): usize {
  let digit = scratch + 32
  do {
    const rest = value / 10
    store<u8>(--digit, u8(48 + value - rest * 10))
    value = rest
  } while (value !== 0)
  v128.store(output, v128.load(digit))
  v128.store(output, v128.load(digit, 16), 16)
  return output + (scratch + 32 - digit)
}

const BILLION: u64 = 1_000_000_000

/** Long division by 10^9, in 32-bit steps, until one word is left. */
export function spellWideNumber(low: u64, high: u64, output: usize): usize {
  if (high === 0) return spellNumber(low, output)
  const upper = (high % BILLION << 32) | (low >> 32)
  const lower = (upper % BILLION << 32) | (low & 0xffffffff)
  const end = spellWideNumber(((upper / BILLION) << 32) | (lower / BILLION), high / BILLION, output)
  // The leading 1 keeps the zeros, and is written over the last digit, which is then put back.
  const lastDigit = load<u8>(end - 1)
  spellNumber(BILLION + (lower % BILLION), end - 1)
  store<u8>(end - 1, lastDigit)
  return end + 9
}

/** As in `T|CT`. */
export function spellExtensions(bits: u32, output: usize): usize {
  for (let bit: u32 = 0; bit < 8; bit++) {
    if (bit === 4) store<u8>(output++, 0x7c)
    store<u8>(output, u8(BASES >> ((bit & 3) << 3)))
    output += (bits >> bit) & 1
  }
  return output
}
