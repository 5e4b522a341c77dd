// Compares a pattern without indels to the stream, sixteen letters at a time.

import { endOfStarts, firstStart, report } from './hits'
import { classify, foldCase } from './letters'
import { AT_END, AT_START, LITERAL, patternAt, positionsOf } from './pattern'
import { letters, startOf } from './stream'

/** Reports a hit if pattern `id` matches at `start`, which may lie outside the record. */
export function verify(id: u32, record: u32, start: i32): void {
  const pattern = patternAt(id)
  const length = pattern.length
  const traits = pattern.traits
  const before = start - <i32>startOf(record)
  const after = <i32>startOf(record + 1) - start - <i32>length
  if ((before | after) < 0 || <u32>start < firstStart || <u32>start >= endOfStarts) return
  if ((traits & AT_START && before > 0) || (traits & AT_END && after > 0)) return

  const positions = positionsOf(pattern)
  let errors: u32 = 0
  for (let index: u32 = 0; index < length; index += 16) {
    const wanted = v128.load(positions + index)
    const found = foldCase(v128.load(letters + start + index))
    const differs =
      traits & LITERAL ? i8x16.ne(found, wanted) : i8x16.eq(v128.and(classify(found), wanted), i8x16.splat(0))
    const mismatches = i8x16.bitmask(differs) & ((1 << min<u32>(length - index, 16)) - 1)
    errors += popcnt(mismatches)
    // The top bit of a position marks it as fixed.
    if (errors > pattern.errors || mismatches & i8x16.bitmask(wanted)) return
  }
  report(record, id, start, length, errors)
}
