// A tally is some of one k-mer's occurrences, in one word. Its bucket says what the k-mer's first ten bits
// are, which leaves room for a note of ten bits at the bottom:
//
//   00 cccccccc   c occurrences
//   01 eeee dddd  d × 16^(e + 2) occurrences: a large count is the sum of a few tallies
//   10 xxxxxxxx   one occurrence, with the extensions x

import { BUCKET_BITS, makeRoom, stage } from './stage'
import { fromLow, high, low, or, shiftLeft } from './word'

export const NOTE_BITS = BUCKET_BITS
const LARGE: u32 = 0x100
const EXTENDED: u32 = 0x200
const MAX_TALLIES_PER_COUNT = 16

export function noteOf<T>(tally: T): u32 {
  return <u32>low<T>(tally) & ((1 << NOTE_BITS) - 1)
}

export function occurrencesOf(note: u32): u64 {
  if (note < LARGE) return note
  if (note >= EXTENDED) return 1
  return (<u64>(note & 15)) << (8 + 4 * ((note >> 4) & 15))
}

export function extensionsIn(note: u32): u32 {
  return note >= EXTENDED ? note & 0xff : 0
}

/** The caller has made room. */
export function stageTally<T>(tally: T, bucket: u32): void {
  const length = stage.length
  store<T>(stage.items + length * sizeof<T>(), tally)
  store<u16>(stage.buckets + length * 2, bucket)
  stage.length = length + 1
}

export function tallyOf<T>(kmer: T, note: u32): T {
  return or<T>(shiftLeft<T>(kmer, BUCKET_BITS), fromLow<T>(note))
}

export function sliceOf<T>(kmer: T): u32 {
  return <u32>(high<T>(kmer) >> (64 - BUCKET_BITS))
}

export function fitsOneNote(count: u64, extensions: u32): bool {
  return count < LARGE && extensions == 0
}

export function stageCount<T>(kmer: T, count: u64, extensions: u32): void {
  makeRoom(MAX_TALLIES_PER_COUNT)
  const slice = sliceOf<T>(kmer)
  if (extensions != 0) {
    stageTally<T>(tallyOf<T>(kmer, EXTENDED | extensions), slice)
    count--
  }
  if (count & 0xff) stageTally<T>(tallyOf<T>(kmer, <u32>count & 0xff), slice)
  for (let rest = count >> 8, exponent: u32 = 0; rest != 0; rest >>= 4, exponent++) {
    if (rest & 15) stageTally<T>(tallyOf<T>(kmer, LARGE | (exponent << 4) | (<u32>rest & 15)), slice)
  }
}
