// Sums sorted tallies into columns of k-mers, counts and extensions, and takes the spectrum on the way.

import { Columns } from '../table/columns'
import { hasExtensions, spareBits, wide } from './shape'
import { BUCKET_BITS, makeRoom } from './stage'
import { extensionsIn, NOTE_BITS, noteOf, occurrencesOf, stageTally } from './tally'
import { equals, fromHigh, high, or, shiftLeft, shiftRight } from './word'

/** Counts from here up are rare, and are reported to the host one by one. */
const SPECTRUM_LENGTH: u32 = 4096
const SPECTRUM = memory.data(SPECTRUM_LENGTH * 8, 16)
// @ts-expect-error: decorator
@external('host', 'noteLargeCount')
declare function noteLargeCount(count: f64): void

let keys: usize = 0
let counts: usize = 0
let extensionBytes: usize = 0
let capacity: u32 = 0
let leastCount: u64 = 0
let mostCount: u64 = 0

/** Entries in the columns. The last is open: further tallies may add to it. */
let length: u32 = 0

export function setColumns(columns: Columns, rows: u32): void {
  keys = columns.keys
  counts = columns.counts
  extensionBytes = columns.extensions
  capacity = rows
}

export function setCountRange(least: f64, most: f64): void {
  leastCount = <u64>least
  mostCount = <u64>most
}

export function spectrumAddress(): usize {
  return SPECTRUM
}

function sum<T>(at: usize, end: usize, slice: u32): usize {
  const prefix = fromHigh<T>((<u64>slice) << (64 - BUCKET_BITS))
  const spare = spareBits
  const keyColumn = keys
  const countColumn = counts
  const extended = hasExtensions
  let rows = length
  let previous = load<T>(keyColumn + (rows - 1) * sizeof<T>())
  let count = load<u64>(countColumn + (rows - 1) * 8)
  for (const last = capacity; at < end; at += sizeof<T>()) {
    const tally = load<T>(at)
    const key = shiftRight<T>(or<T>(shiftRight<T>(tally, NOTE_BITS), prefix), spare)
    const isNew = i32(!equals<T>(key, previous)) | i32(rows == 0)
    if (rows + isNew > last) break
    rows += isNew
    count = select<u64>(0, count, isNew) + occurrencesOf(noteOf<T>(tally))
    store<T>(keyColumn + (rows - 1) * sizeof<T>(), key)
    store<u64>(countColumn + (rows - 1) * 8, count)
    if (extended) {
      const byte = extensionBytes + rows - 1
      store<u8>(byte, select<u32>(0, load<u8>(byte), isNew) | extensionsIn(noteOf<T>(tally)))
    }
    previous = key
  }
  length = rows
  return at
}

/** Adds a slice's tallies to the columns. Stops early only when they are full, and says where. */
export function sumTallies(at: usize, end: usize, slice: u32): usize {
  return wide ? sum<v128>(at, end, slice) : sum<u64>(at, end, slice)
}

function close<T>(): u32 {
  const keyColumn = keys
  const countColumn = counts
  const least = leastCount
  const range = mostCount - least
  const extended = hasExtensions
  let kept: u32 = 0
  for (let row: u32 = 0, rows = length; row < rows; row++) {
    const count = load<u64>(countColumn + row * 8)
    if (count < SPECTRUM_LENGTH) store<u64>(<usize>count * 8, load<u64>(<usize>count * 8, SPECTRUM) + 1, SPECTRUM)
    else noteLargeCount(<f64>count)
    store<T>(keyColumn + kept * sizeof<T>(), load<T>(keyColumn + row * sizeof<T>()))
    store<f64>(countColumn + kept * 8, <f64>(<i64>count))
    if (extended) store<u8>(extensionBytes + kept, load<u8>(extensionBytes + row))
    kept += u32(count - least <= range)
  }
  length = 0
  return kept
}

/** Leaves the entries whose counts are in range in the columns, with counts as doubles, and says how many. */
export function closeColumns(): u32 {
  return wide ? close<v128>() : close<u64>()
}

function split<T>(at: usize, end: usize, sharedBits: i32): void {
  for (; at < end; at += sizeof<T>()) {
    makeRoom(1)
    const tally = load<T>(at)
    const rest = shiftLeft<T>(shiftLeft<T>(tally, sharedBits / 2), sharedBits - sharedBits / 2)
    stageTally<T>(tally, <u32>(high<T>(rest) >> (64 - BUCKET_BITS)))
  }
}

/** Stages tallies again, by the bits after those they share: for a bucket too large to sort at once. */
export function splitTallies(at: usize, end: usize, sharedBits: i32): void {
  if (wide) split<v128>(at, end, sharedBits)
  else split<u64>(at, end, sharedBits)
}
