// The sequences of consecutive records, end to end. A position is an index into this stream.

import { classify, foldCase, nonBasesIn } from './letters'

export let letters: usize = 0
export let classes: usize = 0
/** Two bits a letter, the first lowest. Every byte has such a code, so seeds serve any alphabet. */
export let packed: usize = 0
export let recordCount: u32 = 0
/** Where each record starts, then where the last one ends. */
let bounds: usize = 0

/** Bits 1 and 2 tell A, C, G and T apart in either case, and give U the code of T. */
const CODE_BITS: i32 = 0x06060606

/** Multiplying by this moves the codes of a lane's four letters into its top byte. */
const CODE_GATHERER: i32 = 0x00820820

export function useStream(
  lettersAt: usize,
  classesAt: usize,
  packedAt: usize,
  boundsAt: usize,
): void {
  letters = lettersAt
  classes = classesAt
  packed = packedAt
  bounds = boundsAt
}

export function startOf(record: u32): u32 {
  return load<u32>(bounds + 4 * record)
}

/** The record that holds `position`, looking from `record` on. */
// @ts-expect-error: decorator
@inline
export function recordAt(position: u32, record: u32): u32 {
  while (startOf(record + 1) <= position) record++
  return record
}

// @ts-expect-error: decorator
@inline
function packSixteen(from: usize, codeBits: v128, gatherer: v128): v128 {
  return i32x4.shr_u(i32x4.mul(v128.and(v128.load(from), codeBits), gatherer), 24)
}

function pack(): void {
  const codeBits = i32x4.splat(CODE_BITS)
  const gatherer = i32x4.splat(CODE_GATHERER)
  const end = letters + startOf(recordCount)
  for (let from = letters, to = packed; from < end; from += 64, to += 16) {
    const low = i16x8.narrow_i32x4_u(packSixteen(from, codeBits, gatherer), packSixteen(from + 16, codeBits, gatherer))
    const high = i16x8.narrow_i32x4_u(packSixteen(from + 32, codeBits, gatherer), packSixteen(from + 48, codeBits, gatherer))
    v128.store(to, i8x16.narrow_i16x8_u(low, high))
  }
}

/** Fills the stream. Record i's letters are at `bytes + sources[i]`; the host has written the bounds. */
export function gather(bytes: usize, sources: usize, records: u32): void {
  recordCount = records
  for (let record: u32 = 0; record < records; record++) {
    let from = bytes + load<u32>(sources + 4 * record)
    const end = letters + startOf(record + 1)
    for (let to = letters + startOf(record); to < end; from += 32, to += 32) {
      v128.store(to, v128.load(from))
      v128.store(to, v128.load(from, 16), 16)
    }
  }
  pack()
}

/** Folds the case of the whole stream and fills `classes`: a sweep reads each letter many times. */
export function classifyStream(): void {
  for (let position: u32 = 0, end = startOf(recordCount); position < end; position += 16) {
    const folded = foldCase(v128.load(letters + position))
    v128.store(letters + position, folded)
    v128.store(classes + position, classify(folded))
  }
}

/** The first position from `from` up to `to` whose letter is no base, or `to`. */
export function endOfBases(from: u32, to: u32): u32 {
  for (; from < to; from += 16) {
    const others = nonBasesIn(v128.load(letters + from))
    if (others !== 0) return min(from + ctz(others), to)
  }
  return to
}
