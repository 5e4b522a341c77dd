// Matches a pattern with indels, by keeping a column of the edit-distance table in the bits of a word.

import { endOfStarts, firstStart, isSettled, report } from './hits'
import { classNumberOf } from './letters'
import { Pattern, patternAt, positionsOf } from './pattern'
import { letters, startOf } from './stream'

// After its positions a pattern has three tables, which `editTables` in `search/match/patterns.ts` writes.
const FORWARD: usize = 0
const BACKWARD: usize = 56
const UNFIXED: usize = 112

/** A word for each number of errors: bit i is set if i positions can be matched with no more. */
const STATES = memory.data(8 * 64, 8)

function tablesOf(pattern: Pattern): usize {
  return positionsOf(pattern) + pattern.length
}

/** Reports the stretch from `start` with the fewest errors, and of those the longest (after Wu and Manber). */
function reportBestFrom(id: u32, record: u32, start: u32): void {
  const pattern = patternAt(id)
  const tables = tablesOf(pattern)
  const whole = (<u64>1) << pattern.length
  const changeable = load<u64>(tables + UNFIXED)
  const extensible = changeable | 1
  let allowed = pattern.errors
  let state: u64 = 1
  for (let errors: u32 = 0; errors <= allowed; errors++) {
    store<u64>(STATES + 8 * errors, state)
    state |= (state << 1) & changeable
  }

  let best: u32 = 0
  const longest = min(pattern.length + allowed, startOf(record + 1) - start)
  for (let length: u32 = 1; length <= longest; length++) {
    const accepts = load<u64>(tables + FORWARD + 8 * classNumberOf(load<u8>(letters + start + length - 1)))
    // The state with one error fewer, before and after this letter.
    let before: u64 = 0
    let after: u64 = 0
    for (let errors: u32 = 0; errors <= allowed; errors++) {
      const previous = load<u64>(STATES + 8 * errors)
      after |= ((previous << 1) & accepts) | (((before | after) << 1) & changeable) | (before & extensible)
      store<u64>(STATES + 8 * errors, after)
      before = previous
      if (after & whole) {
        allowed = errors
        best = length
      }
    }
  }
  if (best > 0) report(record, id, start, best, allowed)
}

/**
 * Tries the starts from `from` up to `to` that lie in the record. Myers' algorithm, run backwards, rules out
 * most of them in a few steps each; it knows nothing of fixed positions.
 */
export function searchEdits(id: u32, record: u32, from: i32, to: i32): void {
  const pattern = patternAt(id)
  const recordEnd = <i32>startOf(record + 1)
  from = max(from, <i32>max(startOf(record), firstStart))
  to = min(to, min(recordEnd, <i32>endOfStarts))
  if (from >= to) return

  const table = tablesOf(pattern) + BACKWARD
  const allowed = pattern.errors
  const top = <u64>pattern.length - 1
  let distance = pattern.length
  let rises: u64 = u64.MAX_VALUE
  let falls: u64 = 0
  for (let start = min(to + <i32>(pattern.length + allowed) - 1, recordEnd) - 1; start >= from; start--) {
    const accepts = load<u64>(table + 8 * classNumberOf(load<u8>(letters + start)))
    const diagonal = (((accepts & rises) + rises) ^ rises) | accepts | falls
    const grows = falls | ~(diagonal | rises)
    const shrinks = rises & diagonal
    distance += <u32>((grows >> top) & 1) - <u32>((shrinks >> top) & 1)
    rises = (shrinks << 1) | ~(diagonal | (grows << 1))
    falls = (grows << 1) & diagonal
    if (distance > allowed || start >= to) continue
    reportBestFrom(id, record, start)
    if (isSettled(record)) return
  }
}
