// Where hits go: either a mark for each record that has one, or a list of rows.

import { INDELS, patternAt } from './pattern'

/** The first two fields, read as one 64-bit number, give the order of hits. */
@unmanaged
class Hit {
  pattern: u32
  start: u32
  length: u32
  /** Errors, or which k-mer. */
  detail: u32
}

const HIT_BYTES: usize = 16

/** Only hits that start from `firstStart` up to `endOfStarts` are wanted. */
export let firstStart: u32 = 0
export let endOfStarts: u32 = 0

let marks: usize = 0
let rows: usize = 0
let capacity: u32 = 0
let count: u32 = 0

export function markInto(marksAt: usize): void {
  marks = marksAt
}

/** Starts a list, which counts past its capacity but stores no more. With no rows, records are marked. */
export function listInto(rowsAt: usize, rowCapacity: u32, from: u32, to: u32): void {
  rows = rowsAt
  capacity = rowCapacity
  count = 0
  firstStart = from
  endOfStarts = to
}

export function hitCount(): u32 {
  return count
}

/** Whether more hits in this record would change nothing. */
// @ts-expect-error: decorator
@inline
export function isSettled(record: u32): bool {
  return rows === 0 ? load<bool>(marks + record) : count > capacity
}

function hitAt(index: u32): Hit {
  return changetype<Hit>(rows + index * HIT_BYTES)
}

export function report(record: u32, pattern: u32, start: u32, length: u32, errors: u32): void {
  if (rows === 0) store<bool>(marks + record, true)
  else if (count++ < capacity) {
    const hit = hitAt(count - 1)
    hit.pattern = pattern
    hit.start = start
    hit.length = length
    hit.detail = errors
  }
}

/** Lists hits at consecutive starts, of k-mers whose ids go up or down by `step`. */
export function reportRun(pattern: u32, start: u32, length: u32, id: u32, step: i32, hits: u32): void {
  const first = count
  count += hits
  if (count > capacity) return
  const change = i32x4(0, 1, 0, step)
  let hit = i32x4(pattern, start, length, id)
  for (let to = rows + first * HIT_BYTES, end = rows + count * HIT_BYTES; to < end; to += HIT_BYTES) {
    v128.store(to, hit)
    hit = i32x4.add(hit, change)
  }
}

/** Merges two sorted runs in place, by way of a copy of the first. */
function merge(first: usize, second: usize, end: usize, spare: usize): void {
  const head = load<u64>(second)
  while (load<u64>(first) <= head) first += HIT_BYTES
  const spareEnd = spare + second - first
  for (let from = first, to = spare; to < spareEnd; from += HIT_BYTES, to += HIT_BYTES) {
    v128.store(to, v128.load(from))
  }
  for (let to = first; spare < spareEnd; to += HIT_BYTES) {
    if (second < end && load<u64>(second) < load<u64>(spare)) {
      v128.store(to, v128.load(second))
      second += HIT_BYTES
    } else {
      v128.store(to, v128.load(spare))
      spare += HIT_BYTES
    }
  }
}

/** Hits come nearly in order, and a merge sort that skips ordered runs is then nearly linear. */
function sort(end: usize, spare: usize): void {
  for (let width = HIT_BYTES; width < end - rows; width *= 2) {
    for (let second = rows + width; second < end; second += 2 * width) {
      if (load<u64>(second - HIT_BYTES) > load<u64>(second)) {
        merge(second - width, second, min(second + width, end), spare)
      }
    }
  }
}

/** Several seeds may lead to the same hit. */
function dropRepeats(end: usize): u32 {
  let last = rows
  for (let from = rows + HIT_BYTES; from < end; from += HIT_BYTES) {
    if (load<u64>(from) === load<u64>(last)) continue
    last += HIT_BYTES
    v128.store(last, v128.load(from))
  }
  return <u32>((last - rows) / HIT_BYTES) + 1
}

/** Of a pattern's stretches that end together, the one with the fewest errors wins, and then the longest. */
function isBeaten(index: u32, total: u32): bool {
  const hit = hitAt(index)
  const pattern = patternAt(hit.pattern)
  if (!(pattern.traits & INDELS)) return false
  const reach = 2 * pattern.errors
  let other = index
  while (other > 0 && hitAt(other - 1).start + reach >= hit.start) other--
  for (; other < total && hitAt(other).start <= hit.start + reach; other++) {
    const rival = hitAt(other)
    if (rival.pattern !== hit.pattern || rival.start + rival.length !== hit.start + hit.length) continue
    if (rival.detail < hit.detail || (rival.detail === hit.detail && other < index)) return true
  }
  return false
}

/** Copies into `spare`, in order and once each, the hits that start from `from` up to `to`. Gives their number. */
export function settle(listed: u32, spare: usize, from: u32, to: u32): u32 {
  if (listed === 0) return 0
  const end = rows + listed * HIT_BYTES
  sort(end, spare)
  const total = dropRepeats(end)
  let kept: u32 = 0
  for (let index: u32 = 0; index < total; index++) {
    const start = hitAt(index).start
    if (start < from || start >= to || isBeaten(index, total)) continue
    v128.store(spare + kept++ * HIT_BYTES, v128.load(rows + index * HIT_BYTES))
  }
  return kept
}
