// A tally is some of one k-mer's occurrences, in one word. Its bucket says what the k-mer's first ten bits
// are, which leaves room for a note of ten bits at the bottom:
//
//   00 cccccccc   c occurrences
//   01 eeee dddd  d × 16^(e + 2) occurrences: a large count is the sum of a few tallies
//   10 xxxxxxxx   one occurrence, with the extensions x

import { BUCKET_BITS, placeIn, placeInOpenPage } from './stage'
import { fromLow, high, low, or, shiftLeft } from './word'

export const NOTE_BITS = BUCKET_BITS
/** A note below this is just a number of occurrences. */
export const SMALL_COUNT: u32 = 0x100
const LARGE: u32 = 0x100
const EXTENDED: u32 = 0x200

export function noteOf<T>(tally: T): u32 {
  return <u32>low<T>(tally) & ((1 << NOTE_BITS) - 1)
}

export function occurrencesOf(note: u32): u64 {
  if (note < SMALL_COUNT) return note
  if (note >= EXTENDED) return 1
  return (<u64>(note & 15)) << (8 + 4 * ((note >> 4) & 15))
}

export function extensionsIn(note: u32): u32 {
  return note >= EXTENDED ? note & 0xff : 0
}

function sliceOf<T>(kmer: T): u32 {
  return <u32>(high<T>(kmer) >> (64 - BUCKET_BITS))
}

function tallyOf<T>(kmer: T, note: u32): T {
  return or<T>(shiftLeft<T>(kmer, BUCKET_BITS), fromLow<T>(note))
}

/** Fails if the tally takes a new page. */
// @ts-expect-error: decorator
@inline
export function tryStaging<T>(kmer: T, note: u32): bool {
  const place = placeInOpenPage(sliceOf<T>(kmer), sizeof<T>())
  if (place != 0) store<T>(place, tallyOf<T>(kmer, note))
  return place != 0
}

export function stageNote<T>(kmer: T, note: u32): void {
  store<T>(placeIn(sliceOf<T>(kmer), sizeof<T>()), tallyOf<T>(kmer, note))
}

export function stageCount<T>(kmer: T, count: u64, extensions: u32): void {
  if (extensions != 0) {
    stageNote<T>(kmer, EXTENDED | extensions)
    count--
  }
  if (count & 0xff) stageNote<T>(kmer, <u32>count & 0xff)
  for (let rest = count >> 8, exponent: u32 = 0; rest != 0; rest >>= 4, exponent++) {
    if (rest & 15) stageNote<T>(kmer, LARGE | (exponent << 4) | (<u32>rest & 15))
  }
}
