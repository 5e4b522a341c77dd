// Looks at one short gram every `stride` letters, and verifies only the patterns that hold it.
// `search/match/seed-index.ts` builds the tables.

import { searchEdits } from './edits'
import { isSettled } from './hits'
import { INDELS, patternAt } from './pattern'
import { candidates, packed, recordAt } from './stream'
import { verify } from './verify'

@unmanaged
class Seed {
  hash: u32
  pattern: u32
  /** Of the gram in the pattern. */
  offset: u32
}

/** The multiplier's low zero bits push out the letters past the gram's end. */
// @ts-expect-error: decorator
@inline
function hashAt(position: u32, multiplier: u32): u32 {
  return <u32>(load<u64>(packed + (position >> 2)) >> (2 * (position & 3))) * multiplier
}

// @ts-expect-error: decorator
@inline
function holds(sieve: usize, bit: u32): bool {
  return <bool>((load<u32>(sieve + 4 * (bit >> 5)) >> bit) & 1)
}

/** Lists the positions whose grams pass the sieve, with no branch to mispredict. Gives the end of the list. */
function sift(stride: u32, multiplier: u32, sieve: usize, shift: u32, from: u32, to: u32): usize {
  let next = candidates
  for (let position = from; position < to; position += stride) {
    store<u32>(next, position)
    next += 4 * <usize>holds(sieve, hashAt(position, multiplier) >> shift)
  }
  return next
}

/** The same for a stride of whole bytes, which needs no shift. */
function siftBytes(stride: u32, multiplier: u32, sieve: usize, shift: u32, from: u32, to: u32): usize {
  const grams = packed
  let next = candidates
  for (let position = from; position < to; position += stride) {
    store<u32>(next, position)
    next += 4 * <usize>holds(sieve, (load<u32>(grams + (position >> 2)) * multiplier) >> shift)
  }
  return next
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

/** Samples the grams from `from` up to `to`. */
export function scanSeeds(
  stride: u32,
  multiplier: u32,
  sieve: usize,
  sieveShift: u32,
  buckets: usize,
  bucketShift: u32,
  seeds: usize,
  from: u32,
  to: u32,
): void {
  const end =
    stride % 4 === 0
      ? siftBytes(stride, multiplier, sieve, sieveShift, from & ~3, to)
      : sift(stride, multiplier, sieve, sieveShift, from, to)
  let record: u32 = 0
  for (let candidate = candidates; candidate < end; candidate += 4) {
    const position = load<u32>(candidate)
    const hash = hashAt(position, multiplier)
    const bucket = buckets + 4 * (hash >> bucketShift)
    record = recordAt(position, record)
    const first = seeds + load<u32>(bucket) * offsetof<Seed>()
    tryGram(position, record, hash, first, seeds + load<u32>(bucket, 4) * offsetof<Seed>())
  }
}
