// Looks at one short gram every `stride` letters, and verifies only the patterns that hold it.
// `search/match/seed-index.ts` builds the tables.

import { searchEdits } from './edits'
import { isSettled } from './hits'
import { INDELS, patternAt } from './pattern'
import { packed, recordAt } from './stream'
import { verify } from './verify'

@unmanaged
class Seed {
  hash: u32
  pattern: u32
  /** Of the gram in the pattern. */
  offset: u32
}

/** Samples sifted at a time. The last block may read up to 128 bytes past the packed letters. */
const BLOCK: u32 = 32

/** The multiplier's low zero bits push out the letters past the gram's end. */
// @ts-expect-error: decorator
@inline
function hashAt(position: u32, multiplier: u32): u32 {
  return <u32>(load<u64>(packed + (position >> 2)) >> (2 * (position & 3))) * multiplier
}

// @ts-expect-error: decorator
@inline
function bitAt(sieve: usize, index: u32): u32 {
  return (load<u32>(sieve + 4 * (index >> 5)) >> index) & 1
}

/**
 * Which of a block of samples pass the sieve, the first in the top bit. Gathering them in a register leaves the
 * loop with no branch to mispredict and no store for its loads to wait on.
 */
function sift(position: u32, stride: u32, multiplier: u32, sieve: usize, shift: u32): u32 {
  let passed: u32 = 0
  if (stride >= 4) {
    const step = stride >> 2
    for (let at = packed + (position >> 2), end = at + BLOCK * step; at < end; at += 2 * step) {
      passed = 2 * passed + bitAt(sieve, (load<u32>(at) * multiplier) >> shift)
      passed = 2 * passed + bitAt(sieve, (load<u32>(at + step) * multiplier) >> shift)
    }
    return passed
  }
  // One load serves four samples.
  const step = <u64>(2 * stride)
  for (let at = packed + (position >> 2), end = at + (BLOCK / 4) * stride; at < end; at += stride) {
    let grams = load<u64>(at)
    passed = 2 * passed + bitAt(sieve, (<u32>grams * multiplier) >> shift)
    passed = 2 * passed + bitAt(sieve, (<u32>(grams >>= step) * multiplier) >> shift)
    passed = 2 * passed + bitAt(sieve, (<u32>(grams >>= step) * multiplier) >> shift)
    passed = 2 * passed + bitAt(sieve, (<u32>(grams >> step) * multiplier) >> shift)
  }
  return passed
}

/** The same for a stride of 4, at a quarter of the cost: two bytes of packed letters index a table of bytes. */
function siftByPrefix(position: u32, prefixes: usize): u32 {
  let passed: u32 = 0
  for (let at = packed + (position >> 2), end = at + BLOCK; at < end; at += 8) {
    passed = 2 * passed + load<u8>(prefixes + load<u16>(at, 0))
    passed = 2 * passed + load<u8>(prefixes + load<u16>(at, 1))
    passed = 2 * passed + load<u8>(prefixes + load<u16>(at, 2))
    passed = 2 * passed + load<u8>(prefixes + load<u16>(at, 3))
    passed = 2 * passed + load<u8>(prefixes + load<u16>(at, 4))
    passed = 2 * passed + load<u8>(prefixes + load<u16>(at, 5))
    passed = 2 * passed + load<u8>(prefixes + load<u16>(at, 6))
    passed = 2 * passed + load<u8>(prefixes + load<u16>(at, 7))
  }
  return passed
}

function tryGram(position: u32, record: u32, hash: u32, first: usize, end: usize): void {
  for (let address = first; address < end && !isSettled(record); address += offsetof<Seed>()) {
    const seed = changetype<Seed>(address)
    if (seed.hash !== hash) continue
    const start = <i32>(position - seed.offset)
    const pattern = patternAt(seed.pattern)
    if (pattern.traits & INDELS) {
      searchEdits(seed.pattern, record, start - <i32>pattern.errors, start + <i32>pattern.errors + 1)
    } else verify(seed.pattern, record, start)
  }
}

/** Samples the grams from `from` up to `to`. `prefixes` may be 0. */
export function scanSeeds(
  stride: u32,
  multiplier: u32,
  prefixes: usize,
  sieve: usize,
  sieveShift: u32,
  buckets: usize,
  bucketShift: u32,
  seeds: usize,
  from: u32,
  to: u32,
): void {
  let record: u32 = 0
  for (let block = from & ~3; block < to; block += BLOCK * stride) {
    let passed = prefixes ? siftByPrefix(block, prefixes) : sift(block, stride, multiplier, sieve, sieveShift)
    while (passed !== 0) {
      const sample = clz(passed)
      passed ^= (<u32>0x80000000) >> sample
      const position = block + sample * stride
      if (position >= to) return
      const hash = hashAt(position, multiplier)
      if (!bitAt(sieve, hash >> sieveShift)) continue
      const bucket = buckets + 4 * (hash >> bucketShift)
      record = recordAt(position, record)
      const first = seeds + load<u32>(bucket) * offsetof<Seed>()
      tryGram(position, record, hash, first, seeds + load<u32>(bucket, 4) * offsetof<Seed>())
    }
  }
}
