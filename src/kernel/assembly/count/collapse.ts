// Sums sorted tallies into columns of k-mers, counts and extensions, and takes the spectrum on the way.

import { Columns } from '../table/columns'
import { hasExtensions, spareBits, wide } from './shape'
import { BUCKET_BITS, placeIn } from './stage'
import { extensionsIn, NOTE_BITS, noteOf, occurrencesOf, SMALL_COUNT } from './tally'
import { fromHigh, fromLow, high, isLess, or, shiftLeft, shiftRight, xor } from './word'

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

let length: u32 = 0

/** The k-mer whose tallies are being summed. There is none while its count is 0. */
const OPEN_TALLY = memory.data(16, 16)
let openCount: u64 = 0
let openExtensions: u32 = 0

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

function keyOf<T>(tally: T, prefix: T, spare: i32): T {
  return shiftRight<T>(or<T>(shiftRight<T>(tally, NOTE_BITS), prefix), spare)
}

function prefixOf<T>(slice: u32): T {
  return fromHigh<T>((<u64>slice) << (64 - BUCKET_BITS))
}

function isSameKmer<T>(a: T, b: T): bool {
  return isLess<T>(xor<T>(a, b), fromLow<T>(1 << NOTE_BITS))
}

function noteInSpectrum(count: u32): void {
  store<u64>(count * 8, load<u64>(count * 8, SPECTRUM) + 1, SPECTRUM)
}

/** Writes the open k-mer's row, which stays if its count is in range. */
function close<T>(slice: u32): void {
  if (openCount < SPECTRUM_LENGTH) noteInSpectrum(<u32>openCount)
  else noteLargeCount(<f64>openCount)
  store<T>(keys + length * sizeof<T>(), keyOf<T>(load<T>(OPEN_TALLY), prefixOf<T>(slice), spareBits))
  store<f64>(counts + length * 8, <f64>openCount)
  if (hasExtensions) store<u8>(extensionBytes + length, openExtensions)
  if (openCount >= leastCount && openCount <= mostCount) length++
  openCount = openExtensions = 0
}

function add<T>(tally: T, slice: u32): void {
  if (openCount > 0 && !isSameKmer<T>(tally, load<T>(OPEN_TALLY))) close<T>(slice)
  store<T>(OPEN_TALLY, tally)
  openCount += occurrencesOf(noteOf<T>(tally))
  openExtensions |= extensionsIn(noteOf<T>(tally))
}

/** Does what `add` does, for as long as counts are small and there are no extensions. Returns where it stopped. */
function addQuickly<T>(at: usize, end: usize, slice: u32): usize {
  if (hasExtensions || openCount >= SMALL_COUNT) return at
  const prefix = prefixOf<T>(slice)
  const spare = spareBits
  const least = <u32>min(leastCount, SMALL_COUNT)
  const range = <u32>min(mostCount, SMALL_COUNT) - least
  let key = keys + length * sizeof<T>()
  let counter = counts + length * 8
  let open = load<T>(OPEN_TALLY)
  let count = <u32>openCount
  for (; at < end; at += sizeof<T>()) {
    const tally = load<T>(at)
    const note = noteOf<T>(tally)
    if (isSameKmer<T>(tally, open)) {
      if (count + note >= SMALL_COUNT) break
      count += note
      continue
    }
    if (note >= SMALL_COUNT) break
    noteInSpectrum(count)
    if (count - least <= range) {
      store<T>(key, keyOf<T>(open, prefix, spare))
      store<f64>(counter, <f64>(<i32>count))
      key += sizeof<T>()
      counter += 8
    }
    open = tally
    count = note
  }
  store<T>(OPEN_TALLY, open)
  openCount = count
  length = <u32>(counter - counts) / 8
  return at
}

function sum<T>(at: usize, end: usize, slice: u32): usize {
  // Each tally closes one row at most, and the last row is for `closeSlice`.
  end = min(end, at + (capacity - 1 - length) * sizeof<T>())
  for (; at < end; at = addQuickly<T>(at + sizeof<T>(), end, slice)) add<T>(load<T>(at), slice)
  return at
}

/** Adds as many of a slice's tallies as surely fit the columns, and says where it stopped. */
export function sumTallies(at: usize, end: usize, slice: u32): usize {
  return wide ? sum<v128>(at, end, slice) : sum<u64>(at, end, slice)
}

export function closeSlice(slice: u32): void {
  if (openCount == 0) return
  if (wide) close<v128>(slice)
  else close<u64>(slice)
}

/** How many rows the columns hold. They then fill from the start again. */
export function takeRows(): u32 {
  const rows = length
  length = 0
  return rows
}

function split<T>(at: usize, end: usize, sharedBits: i32): void {
  for (; at < end; at += sizeof<T>()) {
    const tally = load<T>(at)
    const rest = shiftLeft<T>(shiftLeft<T>(tally, sharedBits / 2), sharedBits - sharedBits / 2)
    store<T>(placeIn(<u32>(high<T>(rest) >> (64 - BUCKET_BITS)), sizeof<T>()), tally)
  }
}

/** Stages tallies again, by the bits after those they share: for a bucket too large to sort at once. */
export function splitTallies(at: usize, end: usize, sharedBits: i32): void {
  if (wide) split<v128>(at, end, sharedBits)
  else split<u64>(at, end, sharedBits)
}
