// Counting window by window: into a counter for every possible k-mer when k is small, else as one tally each.

import { extensionsOf, orient } from './extensions'
import { asLast, complementAsFirst, hasExtensions, isCanonical, k, kmerMask, letterBits, spareBits, VOID, wide } from './shape'
import { stageCount, stageNote } from './tally'
import { and, fromLow, high, lesser, or, shiftLeft, shiftRight } from './word'

/** 32-bit counters, and extension bytes, indexed by k-mer; 0 when there are none. */
let counters: usize = 0
let extensionBytes: usize = 0
let windowsSinceDrain: u64 = 0

export function setCounters(counts: usize, extensions: usize): void {
  counters = counts
  extensionBytes = extensions
}

/** The usual case at small k, in a loop of its own that keeps everything in 32-bit registers. */
function countBases(codes: usize, length: u32): void {
  const width = <usize>k
  const mask = (1 << (2 * k)) - 1
  const firstShift = 2 * k - 2
  // On the forward strand alone, these bits keep the reverse complement from ever being the lesser.
  const handicap = isCanonical ? 0 : ~mask
  const dense = counters
  let forward: u32 = 0
  let reverse: u32 = 0
  let firstWhole = codes + width
  for (let at = codes + 1, end = codes + length - 1; at < end; at++) {
    const code = <u32>load<u8>(at)
    if (code & VOID) {
      firstWhole = at + width
      continue
    }
    forward = ((forward << 2) | code) & mask
    reverse = (reverse >> 2) | ((code ^ 3) << firstShift)
    if (at < firstWhole) continue
    const counter = dense + min<u32>(forward, reverse | handicap) * 4
    store<u32>(counter, load<u32>(counter) + 1)
  }
}

function roll<T>(codes: usize, length: u32): void {
  const mask = kmerMask<T>()
  const width = k
  const bits = letterBits
  const spare = spareBits
  const canonical = isCanonical
  const extended = hasExtensions
  const dense = counters
  let forward = fromLow<T>(0)
  let reverse = forward
  let unbroken = 0
  for (let at = codes + 1, end = codes + length - 1; at < end; at++) {
    const code = <u32>load<u8>(at)
    if (code & VOID) {
      unbroken = 0
      continue
    }
    forward = or<T>(shiftLeft<T>(forward, bits), asLast<T>(code))
    reverse = or<T>(and<T>(shiftRight<T>(reverse, 2), mask), complementAsFirst<T>(code))
    if (++unbroken < width) continue
    const kmer = canonical ? lesser<T>(forward, reverse) : forward
    if (dense == 0) {
      stageNote<T>(kmer, 1)
      continue
    }
    const index = <usize>(high<T>(kmer) >> spare)
    store<u32>(dense + index * 4, load<u32>(dense + index * 4) + 1)
    if (extended) {
      const seen = orient<T>(extensionsOf(load<u8>(at - width), load<u8>(at + 1)), forward, reverse)
      store<u8>(extensionBytes + index, load<u8>(extensionBytes + index) | seen)
    }
  }
}

export function countWindows(codes: usize, length: u32): void {
  if (windowsSinceDrain + length > u32.MAX_VALUE) drainCounters()
  windowsSinceDrain += length
  if (counters != 0 && letterBits == 2 && !hasExtensions) countBases(codes, length)
  else if (wide) roll<v128>(codes, length)
  else roll<u64>(codes, length)
}

/** Turns the counters into tallies: at the end, and before any of them could wrap. */
export function drainCounters(): void {
  if (counters == 0 || windowsSinceDrain == 0) return
  windowsSinceDrain = 0
  for (let index: usize = 0, end = (<usize>1) << (64 - spareBits); index < end; index++) {
    const count = load<u32>(counters + index * 4)
    if (count == 0) continue
    store<u32>(counters + index * 4, 0)
    stageCount<u64>((<u64>index) << spareBits, count, hasExtensions ? load<u8>(extensionBytes + index) : 0)
  }
}
