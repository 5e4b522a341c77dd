// Turns one bucket's super-k-mers into tallies, adding up repeats on the way: first of whole super-k-mers,
// which deep sequencing makes common, and then of k-mers.
//
// Sorting sums whatever repeats are left, so an index here may forget. Each slot holds only the latest entry
// that hashed to it: there is no probing, and stale slots need no clearing because every hit is checked.

import { COUNT_SHIFT, expand, EXPANDED, GROUP } from './expand'
import { wide } from './shape'
import { MAX_WINDOWS, WINDOWS_SHIFT } from './superkmers'
import { stageCount, tryStaging } from './tally'
import { equals, hash, mix } from './word'

/** A slot is an entry's number under a few bits of its hash, which spare most misses a look at the entry. */
const ENTRY_BITS: u32 = 25

let index: usize = 0
let indexShift: u64 = 0
let entries: usize = 0
let capacity: u32 = 0
let length: u32 = 0

/** Windows in the super-k-mers that `mergeSuperkmers` left. */
export let mergedWindows: u32 = 0

function tagOf(hashed: u64): u32 {
  return (<u32>(hashed >> 30)) << ENTRY_BITS
}

function merge<T>(superkmers: usize, count: u32, weights: usize, slots: usize, slotBits: u32): u32 {
  const size = sizeof<T>() + 8
  const shift = <u64>(64 - slotBits)
  let distinct: u32 = 0
  let windows: u32 = 0
  for (let at = superkmers, end = superkmers + count * size; at < end; at += size) {
    const first = load<T>(at)
    const rest = load<u64>(at + sizeof<T>())
    const hashed = mix(hash<T>(first) + rest)
    const slot = slots + <usize>(hashed >> shift) * 4
    const seen = load<u32>(slot) ^ tagOf(hashed)
    const twin = superkmers + seen * size
    if (seen < distinct && equals<T>(load<T>(twin), first) && load<u64>(twin + sizeof<T>()) == rest) {
      store<u32>(weights + seen * 4, load<u32>(weights + seen * 4) + 1)
    } else {
      store<T>(superkmers + distinct * size, first)
      store<u64>(superkmers + distinct * size + sizeof<T>(), rest)
      store<u32>(weights + distinct * 4, 1)
      store<u32>(slot, distinct++ | tagOf(hashed))
      windows += <u32>(rest >> WINDOWS_SHIFT)
    }
  }
  mergedWindows = windows
  return distinct
}

/** Moves the distinct super-k-mers to the front, puts how often each occurred in `weights`, and counts them. */
export function mergeSuperkmers(superkmers: usize, count: u32, weights: usize, slots: usize, slotBits: u32): u32 {
  return wide
    ? merge<v128>(superkmers, count, weights, slots, slotBits)
    : merge<u64>(superkmers, count, weights, slots, slotBits)
}

export function setKmerIndex(slots: usize, slotBits: u32, list: usize, maxEntries: u32): void {
  index = slots
  indexShift = 64 - slotBits
  entries = list
  capacity = maxEntries
}

function addUp<T>(at: usize, end: usize): void {
  const size = <u32>sizeof<T>() + 8
  const slots = index
  const shift = indexShift
  const list = entries
  let filled = length
  for (; at < end; at += size) {
    const kmer = load<T>(at)
    const hashed = hash<T>(kmer)
    const slot = slots + <usize>(hashed >> shift) * 4
    const seen = load<u32>(slot) ^ tagOf(hashed)
    const counter = load<u64>(at, sizeof<T>())
    if (seen < filled && equals<T>(load<T>(list + seen * size), kmer)) {
      const sum = load<u64>(list + seen * size, sizeof<T>()) + (counter & ~0xff)
      store<u64>(list + seen * size, sum | (counter & 0xff), sizeof<T>())
    } else {
      store<T>(list + filled * size, kmer)
      store<u64>(list + filled * size, counter, sizeof<T>())
      store<u32>(slot, filled++ | tagOf(hashed))
    }
  }
  length = filled
}

/** Stages entries for as long as that needs no call, which would push the loop's values out of their registers. */
function stageQuickly<T>(at: usize, end: usize): usize {
  for (; at < end; at += sizeof<T>() + 8) {
    const counter = load<u64>(at, sizeof<T>())
    if ((counter & ~(0xff << COUNT_SHIFT)) != 0 || !tryStaging<T>(load<T>(at), <u32>(counter >> COUNT_SHIFT))) break
  }
  return at
}

function stageAll<T>(at: usize, end: usize): void {
  for (; (at = stageQuickly<T>(at, end)) < end; at += sizeof<T>() + 8) {
    const counter = load<u64>(at, sizeof<T>())
    stageCount<T>(load<T>(at), counter >> COUNT_SHIFT, <u32>counter & 0xff)
  }
}

function combine<T>(superkmers: usize, count: u32, weights: usize, addsUp: bool): void {
  for (let done: u32 = 0; done < count; done += GROUP) {
    const end = expand<T>(superkmers + done * (sizeof<T>() + 8), min(GROUP, count - done), weights + done * 4)
    if (!addsUp) stageAll<T>(EXPANDED, end)
    else {
      if (length + GROUP * MAX_WINDOWS > capacity) stageEntries()
      addUp<T>(EXPANDED, end)
    }
  }
}

/** Adds the k-mers of merged super-k-mers to the entries or, for when few of them repeat, stages them as they come. */
export function combineSuperkmers(superkmers: usize, count: u32, weights: usize, addsUp: bool): void {
  if (wide) combine<v128>(superkmers, count, weights, addsUp)
  else combine<u64>(superkmers, count, weights, addsUp)
}

/** Empties the entries into the stage, and says how many there were. */
export function stageEntries(): u32 {
  const staged = length
  if (wide) stageAll<v128>(entries, entries + staged * 24)
  else stageAll<u64>(entries, entries + staged * 16)
  length = 0
  return staged
}
