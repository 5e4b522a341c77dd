// Tries every start, for patterns too short or too vague to have useful seeds.

import { searchEdits } from './edits'
import { endOfStarts, firstStart, isSettled } from './hits'
import { INDELS, LITERAL, Pattern, patternAt, positionsOf } from './pattern'
import { classes, letters, recordAt, recordCount, startOf } from './stream'
import { verify } from './verify'

/** Starts tried together, in four vectors. */
const BLOCK: u32 = 64

/** Positions compared between two looks at whether any start of the block is still alive. */
const POSITIONS_PER_LOOK: u32 = 6

/** Adds 1 to each lane whose letter differs. */
// @ts-expect-error: decorator
@inline
function tally(errors: v128, address: usize, flip: v128, keep: v128, one: v128): v128 {
  return i8x16.add_sat_u(errors, i8x16.min_u(v128.and(v128.xor(v128.load(address), flip), keep), one))
}

// @ts-expect-error: decorator
@inline
function alive(errors: v128, allowed: v128): u64 {
  return <u64>i8x16.bitmask(i8x16.le_u(errors, allowed))
}

/** A bit for each start of a block at which the pattern has few enough mismatches. */
function survivors(pattern: Pattern, block: u32): u64 {
  const isLiteral = (pattern.traits & LITERAL) !== 0
  const text = (isLiteral ? letters : classes) + block
  const positions = positionsOf(pattern)
  const length = min(pattern.length, startOf(recordCount) - block)
  const allowed = i8x16.splat(<i8>pattern.errors)
  const one = i8x16.splat(1)
  // A letter differs from a literal's in any bit, and from a motif's position by a class outside it.
  const literal = i8x16.splat(isLiteral ? -1 : 0)
  let a = i8x16.splat(0)
  let b = a
  let c = a
  let d = a
  for (let index: u32 = 0; index < length;) {
    for (const look = min(index + POSITIONS_PER_LOOK, length); index < look; index++) {
      const wanted = v128.load8_splat(positions + index)
      const flip = v128.and(wanted, literal)
      const keep = v128.or(v128.not(wanted), literal)
      a = tally(a, text + index, flip, keep, one)
      b = tally(b, text + index + 16, flip, keep, one)
      c = tally(c, text + index + 32, flip, keep, one)
      d = tally(d, text + index + 48, flip, keep, one)
    }
    if (alive(i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d)), allowed) === 0) return 0
  }
  return alive(a, allowed) | (alive(b, allowed) << 16) | (alive(c, allowed) << 32) | (alive(d, allowed) << 48)
}

function sweepMismatches(id: u32): void {
  const pattern = patternAt(id)
  let record: u32 = 0
  for (let block = firstStart; block < endOfStarts; block += BLOCK) {
    record = recordAt(block, record)
    if (isSettled(record) && startOf(record + 1) >= block + BLOCK) continue
    for (let starts = survivors(pattern, block); starts !== 0; starts &= starts - 1) {
      const start = block + <u32>ctz(starts)
      if (start >= endOfStarts) return
      record = recordAt(start, record)
      if (!isSettled(record)) verify(id, record, start)
    }
  }
}

function sweepEdits(id: u32): void {
  for (let record: u32 = 0; record < recordCount; record++) {
    if (!isSettled(record)) searchEdits(id, record, firstStart, endOfStarts)
  }
}

/** Sweeps for each of the `count` patterns listed at `ids`. `classifyStream` must have run. */
export function sweep(ids: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    const id = load<u32>(ids + 4 * index)
    if (patternAt(id).traits & INDELS) sweepEdits(id)
    else sweepMismatches(id)
  }
}
