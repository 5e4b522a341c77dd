// Spells super-k-mers out as entries. An entry is a k-mer, and then 64 bits: its count above its extension byte.

import { orient } from './extensions'
import { asLast, complementAsFirst, hasExtensions, isCanonical, kmerMask, spareBits } from './shape'
import { EXTENSIONS_SHIFT, MAX_WINDOWS, WINDOWS_SHIFT } from './superkmers'
import { and, high, lesser, ones, or, reverseBases, shiftLeft, shiftRight, xor } from './word'

export const COUNT_SHIFT: u64 = 8

/** Super-k-mers spelled out at a time, so that their entries stay in the L1 cache. */
export const GROUP: u32 = 32
export const EXPANDED = memory.data(GROUP * MAX_WINDOWS * 24, 16)

// Variants of the loop. They are types, so that each is compiled on its own and none tests for the others.
type Forward = u8
type Canonical = u16
type Extended = u32

function spell<T, Variant>(superkmer: usize, count: u32, weights: usize): usize {
  const size = <u32>sizeof<T>() + 8
  const mask = kmerMask<T>()
  let entry = EXPANDED
  for (const end = superkmer + count * size; superkmer < end; superkmer += size, weights += 4) {
    const first = load<T>(superkmer)
    let rest = load<u64>(superkmer + sizeof<T>())
    const counter = (<u64>load<u32>(weights)) << COUNT_SHIFT
    const flanks = <u32>(rest >> EXTENSIONS_SHIFT) & 0xff
    const last = entry + <u32>(rest >> WINDOWS_SHIFT) * size
    let forward = reverseBases<T>(first)
    let reverse = shiftLeft<T>(xor<T>(first, ones<T>()), spareBits)
    let left = flanks & 0x0f
    do {
      const next = <u32>rest & 3
      if (sizeof<Variant>() == sizeof<Extended>()) {
        const right = entry + size != last ? 0x10 << next : flanks & 0xf0
        store<T>(entry, isCanonical ? lesser<T>(forward, reverse) : forward)
        store<u64>(entry, counter | orient<T>(left | right, forward, reverse), sizeof<T>())
        const firstBase = <u32>(high<T>(forward) >> 62)
        left = 1 << firstBase
      } else {
        store<T>(entry, sizeof<Variant>() == sizeof<Canonical>() ? lesser<T>(forward, reverse) : forward)
        store<u64>(entry, counter, sizeof<T>())
      }
      forward = or<T>(shiftLeft<T>(forward, 2), asLast<T>(next))
      reverse = or<T>(and<T>(shiftRight<T>(reverse, 2), mask), complementAsFirst<T>(next))
      rest >>= 2
      entry += size
    } while (entry < last)
  }
  return entry
}

/** Fills `EXPANDED` from at most `GROUP` super-k-mers, and returns where the entries end. */
export function expand<T>(superkmers: usize, count: u32, weights: usize): usize {
  if (hasExtensions) return spell<T, Extended>(superkmers, count, weights)
  return isCanonical ? spell<T, Canonical>(superkmers, count, weights) : spell<T, Forward>(superkmers, count, weights)
}
