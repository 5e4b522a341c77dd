// Sorts tallies. Two radix passes on the leading bits leave them nearly in order, and insertion does the rest.
// Repeats put many k-mers under the same leading bits: such a crowd is sorted again, on its own.

import { wide } from './shape'
import { NOTE_BITS } from './tally'
import { bitLength, fromLow, isLess, isWide, low, or, xor } from './word'

/** More targets than this for one pass overflow the L1 cache and the TLB. */
const MAX_DIGIT_BITS = 12

/** Bits sorted beyond those that the length needs, so that few neighbours still tie. */
const EXTRA_BITS = 6

/** Insertion beats another round of radix passes up to about this many. */
const CROWD: u32 = 14

/** Beyond this many, two passes no longer suffice and the data leaves the cache: it is split first. */
const MAX_UNSPLIT: u32 = 1 << 20
const SPLIT_BITS = 8

const LOW_COUNTS = memory.data(4 << MAX_DIGIT_BITS, 16)
const HIGH_COUNTS = memory.data(4 << MAX_DIGIT_BITS, 16)
const TARGETS = memory.data(4 << MAX_DIGIT_BITS, 16)

/** The bits of a tally from `position` up; at least 25 are valid. */
function bitsOf<T>(tally: usize, position: u32): u32 {
  if (isWide<T>()) return load<u32>(tally + (position >> 3)) >> (position & 7)
  return <u32>(load<u64>(tally) >> position)
}

/** How many low bits the tallies differ in. */
function differingBits<T>(start: usize, end: usize): i32 {
  const first = load<T>(start)
  let differences = fromLow<T>(0)
  for (let at = start; at < end; at += sizeof<T>()) differences = or<T>(differences, xor<T>(load<T>(at), first))
  return bitLength<T>(differences)
}

// The two loops below take four tallies a turn: a turn's own checks cost a third as much as one tally does.

// @ts-expect-error: decorator
@inline
function note<T>(digits: u32, lowMask: u32, highMask: u32, lowBits: u32): void {
  const lowPlace = (digits & lowMask) * 4
  const highPlace = ((digits >> lowBits) & highMask) * 4
  store<u32>(lowPlace, load<u32>(lowPlace, LOW_COUNTS) + sizeof<T>(), LOW_COUNTS)
  store<u32>(highPlace, load<u32>(highPlace, HIGH_COUNTS) + sizeof<T>(), HIGH_COUNTS)
}

function countDigits<T>(at: usize, end: usize, position: u32, lowBits: u32, highBits: u32): void {
  const size = sizeof<T>()
  const lowMask = (1 << lowBits) - 1
  const highMask = (1 << highBits) - 1
  memory.fill(LOW_COUNTS, 0, 4 << lowBits)
  memory.fill(HIGH_COUNTS, 0, 4 << highBits)
  for (const last = end - 3 * size; at < last; at += 4 * size) {
    note<T>(bitsOf<T>(at, position), lowMask, highMask, lowBits)
    note<T>(bitsOf<T>(at + size, position), lowMask, highMask, lowBits)
    note<T>(bitsOf<T>(at + 2 * size, position), lowMask, highMask, lowBits)
    note<T>(bitsOf<T>(at + 3 * size, position), lowMask, highMask, lowBits)
  }
  for (; at < end; at += size) note<T>(bitsOf<T>(at, position), lowMask, highMask, lowBits)
}

// @ts-expect-error: decorator
@inline
function move<T>(at: usize, position: u32, mask: u32): void {
  const tally = load<T>(at)
  const place = ((isWide<T>() ? bitsOf<T>(at, position) : <u32>(low<T>(tally) >> position)) & mask) * 4
  const to = load<u32>(place, TARGETS)
  store<u32>(place, to + sizeof<T>(), TARGETS)
  store<T>(to, tally)
}

function distribute<T>(at: usize, end: usize, target: usize, counts: usize, position: u32, bits: u32): void {
  const size = sizeof<T>()
  for (let place: u32 = 0; place < <u32>4 << bits; place += 4) {
    store<u32>(place, target, TARGETS)
    target += load<u32>(counts + place)
  }
  const mask = (1 << bits) - 1
  for (const last = end - 3 * size; at < last; at += 4 * size) {
    move<T>(at, position, mask)
    move<T>(at + size, position, mask)
    move<T>(at + 2 * size, position, mask)
    move<T>(at + 3 * size, position, mask)
  }
  for (; at < end; at += size) move<T>(at, position, mask)
}

/** Inserts tallies in turn from `at`. Returns the end, or the first that had to pass a crowd. */
function insertFrom<T>(start: usize, at: usize, end: usize): usize {
  let greatest = load<T>(at - sizeof<T>())
  for (; at < end; at += sizeof<T>()) {
    const tally = load<T>(at)
    if (!isLess<T>(tally, greatest)) {
      greatest = tally
      continue
    }
    let to = at
    do {
      store<T>(to, load<T>(to - sizeof<T>()))
      to -= sizeof<T>()
    } while (to > start && isLess<T>(tally, load<T>(to - sizeof<T>())))
    store<T>(to, tally)
    if (at - to > CROWD * sizeof<T>()) break
  }
  return at
}

/** Sorts the tallies around `member` that share its sorted bits, and returns their end. */
function sortCrowd<T>(start: usize, member: usize, end: usize, scratch: usize, position: u32, bits: u32): usize {
  const mask = (1 << bits) - 1
  const shared = bitsOf<T>(member, position) & mask
  let first = member
  let last = member
  while (first > start && (bitsOf<T>(first - sizeof<T>(), position) & mask) == shared) first -= sizeof<T>()
  while (last < end && (bitsOf<T>(last, position) & mask) == shared) last += sizeof<T>()
  sort<T>(first, last, scratch, differingBits<T>(first, last))
  return last
}

/** The tallies differ only in their lowest `top` bits. */
function sort<T>(start: usize, end: usize, scratch: usize, top: i32): void {
  const length = <u32>(end - start) / sizeof<T>()
  if (length <= CROWD) {
    if (length > 1) insertFrom<T>(start, start + sizeof<T>(), end)
    return
  }
  if (top <= NOTE_BITS) return

  if (length > MAX_UNSPLIT) {
    const position = top - SPLIT_BITS
    countDigits<T>(start, end, position, SPLIT_BITS, SPLIT_BITS)
    distribute<T>(start, end, scratch, LOW_COUNTS, position, SPLIT_BITS)
    memory.copy(start, scratch, end - start)
    for (let at = start; at < end; ) at = sortCrowd<T>(at, at, end, scratch, position, SPLIT_BITS)
    return
  }

  const bits = min(min(32 - <i32>clz(length) + EXTRA_BITS, 2 * MAX_DIGIT_BITS), top)
  const position = top - bits
  const lowBits = bits / 2
  countDigits<T>(start, end, position, lowBits, bits - lowBits)
  distribute<T>(start, end, scratch, LOW_COUNTS, position, lowBits)
  distribute<T>(scratch, scratch + (end - start), start, HIGH_COUNTS, position + lowBits, bits - lowBits)
  for (let at = insertFrom<T>(start, start + sizeof<T>(), end); at < end; at = insertFrom<T>(start, at, end)) {
    at = sortCrowd<T>(start, at, end, scratch, position, bits)
  }
}

/** Brings equal k-mers together, in ascending order. `scratch` is as large as the tallies. */
export function sortTallies(start: usize, end: usize, scratch: usize): void {
  if (wide) sort<v128>(start, end, scratch, 128)
  else sort<u64>(start, end, scratch, 64)
}
