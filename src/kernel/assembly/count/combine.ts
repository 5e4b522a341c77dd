// Turns one bucket's super-k-mers into tallies, adding up repeats on the way: first of whole super-k-mers,
// which deep sequencing makes common, and then of k-mers.
//
// Sorting sums whatever repeats are left, so an index here may forget. Each slot holds only the latest entry
// that hashed to it: there is no probing, and stale slots need no clearing because every hit is checked.

import { extensionsOf, orient } from './extensions'
import { asLast, complementAsFirst, hasExtensions, isCanonical, kmerMask, spareBits, wide } from './shape'
import { stage } from './stage'
import { EXTENSIONS_SHIFT, MAX_WINDOWS, WINDOWS_SHIFT } from './superkmers'
import { fitsOneNote, sliceOf, stageCount, tallyOf } from './tally'
import { and, equals, hash, high, lesser, mix, ones, or, reverseBases, shiftLeft, shiftRight, xor } from './word'

/** A slot is an entry's number under a few bits of its hash, which spare most misses a look at the entry. */
const ENTRY_BITS: u32 = 25

/** An entry is a k-mer, and then its count above its extension byte. */
const COUNT_SHIFT: u64 = 8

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

/** `Extended` is a vector type to record extensions: a plain count then pays nothing for them. */
function expand<T, Extended>(superkmer: usize, weight: u64): void {
  const size = sizeof<T>() + 8
  const mask = kmerMask<T>()
  const canonical = isCanonical
  const slots = index
  const shift = indexShift
  const list = entries
  const added = weight << COUNT_SHIFT
  let filled = length

  const first = load<T>(superkmer)
  let rest = load<u64>(superkmer + sizeof<T>())
  const flanks = <u32>(rest >> EXTENSIONS_SHIFT) & 0xff
  let forward = reverseBases<T>(first)
  let reverse = shiftLeft<T>(xor<T>(first, ones<T>()), spareBits)
  let left = flanks & 0x0f
  for (let windows = <u32>(rest >> WINDOWS_SHIFT); windows > 0; windows--, rest >>= 2) {
    const next = <u32>rest & 3
    let extensions: u64 = 0
    if (isVector<Extended>()) {
      extensions = orient<T>(left | (windows == 1 ? flanks & 0xf0 : extensionsOf(0, next) & 0xf0), forward, reverse)
      left = 1 << <u32>(high<T>(forward) >> 62)
    }
    const kmer = canonical ? lesser<T>(forward, reverse) : forward
    const hashed = hash<T>(kmer)
    const slot = slots + <usize>(hashed >> shift) * 4
    const seen = load<u32>(slot) ^ tagOf(hashed)
    if (seen < filled && equals<T>(load<T>(list + seen * size), kmer)) {
      const counter = list + seen * size + sizeof<T>()
      store<u64>(counter, (load<u64>(counter) + added) | extensions)
    } else {
      store<T>(list + filled * size, kmer)
      store<u64>(list + filled * size + sizeof<T>(), added | extensions)
      store<u32>(slot, filled++ | tagOf(hashed))
    }
    forward = or<T>(shiftLeft<T>(forward, 2), asLast<T>(next))
    reverse = or<T>(and<T>(shiftRight<T>(reverse, 2), mask), complementAsFirst<T>(next))
  }
  length = filled
}

function expandAll<T>(superkmers: usize, count: u32, weights: usize): void {
  for (let done: u32 = 0; done < count; done++, superkmers += sizeof<T>() + 8) {
    if (length + MAX_WINDOWS > capacity) stageEntries()
    const weight = load<u32>(weights + done * 4)
    if (hasExtensions) expand<T, v128>(superkmers, weight)
    else expand<T, u8>(superkmers, weight)
  }
}

export function expandSuperkmers(superkmers: usize, count: u32, weights: usize): void {
  if (wide) expandAll<v128>(superkmers, count, weights)
  else expandAll<u64>(superkmers, count, weights)
}

/** Stages entries for as long as each fits one tally and the stage has room. Returns where it stopped. */
function stagePlain<T>(at: usize, end: usize): usize {
  const items = stage.items
  const buckets = stage.buckets
  const room = stage.capacity
  let staged = stage.length
  for (; at < end && staged < room; at += sizeof<T>() + 8, staged++) {
    const kmer = load<T>(at)
    const counter = load<u64>(at + sizeof<T>())
    if (!fitsOneNote(counter >> COUNT_SHIFT, <u8>counter)) break
    store<T>(items + staged * sizeof<T>(), tallyOf<T>(kmer, <u32>(counter >> COUNT_SHIFT)))
    store<u16>(buckets + staged * 2, sliceOf<T>(kmer))
  }
  stage.length = staged
  return at
}

function stageAll<T>(): void {
  const size = sizeof<T>() + 8
  const end = entries + length * size
  for (let at = stagePlain<T>(entries, end); at < end; at = stagePlain<T>(at + size, end)) {
    const counter = load<u64>(at + sizeof<T>())
    stageCount<T>(load<T>(at), counter >> COUNT_SHIFT, <u8>counter)
  }
}

/** Empties the entries into the k-mer stage, and says how many there were. */
export function stageEntries(): u32 {
  if (wide) stageAll<v128>()
  else stageAll<u64>()
  const staged = length
  length = 0
  return staged
}
