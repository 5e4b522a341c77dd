import { FIXED } from '../query/classes.js'
import { sharedArray, withRoom } from '../shared-array.js'
import { lowestBit } from '../query/packed-bases.js'
import { type Pattern, patternAt, type PatternTable } from './patterns.js'
import { codesAt, type SeededGroup, type Shape } from './seed-choice.js'

/** The seeds of one shape, as `kernel/assembly/search/seeds.ts` reads them. */
export interface SeedIndex {
  readonly stride: number
  /** A gram times this is its hash. No two grams have the same. */
  readonly multiplier: number
  /** 1 for the first letters of each seed, packed. Only where that is a quicker first test than the sieve. */
  readonly prefixes: Uint8Array | undefined
  /** A bit for each value of `hash >>> sieveShift`: whether any seed has it. */
  readonly sieve: Int32Array
  readonly sieveShift: number
  /** For each value of `hash >>> bucketShift`, where its seeds start. */
  readonly buckets: Int32Array
  readonly bucketShift: number
  /** A hash, a pattern and an offset in it for each seed. */
  readonly seeds: Int32Array
}

const SEED_COLUMNS = 3

/** Odd, so that multiplying loses nothing, and near 2^32 over the golden ratio, which spreads grams evenly. */
const SCRAMBLER = 0x9e3779b1

/** 2^18 bits are 32 KiB, a first-level cache. A sieve outgrows that only when it would pass too much. */
const CACHED_SIEVE_BITS = 18
const AMPLE_BITS_PER_SEED = 1024
const LEAST_BITS_PER_SEED = 32

/** Two bytes of packed letters, of which a sample every four letters is one plain load. */
const PREFIX_LETTERS = 8
const PREFIX_STRIDE = 4
const PREFIX_COUNT = 4 ** PREFIX_LETTERS

/** With more seeds, so many samples pass by their prefix that the branches cost more than the sieve would. */
const MAX_PREFIXED_SEEDS = PREFIX_COUNT / 20

const bitsFor = (count: number): number => Math.max(1, Math.ceil(Math.log2(count)))

/** Rows as in `SeedIndex.seeds`, but with the gram in place of its hash. */
class SeedList {
  seeds = new Int32Array(256 * SEED_COLUMNS)
  count = 0

  constructor(private readonly q: number) {}

  /** Adds every gram that the pattern spells at `offset` with at most `slack` mismatches. */
  addGrams(id: number, pattern: Pattern, offset: number, slack: number, index = 0, gram = 0): void {
    for (; index < this.q; index++) {
      const accepted = codesAt(pattern, offset + index)
      const mayDiffer = slack > 0 && !(pattern.positions[offset + index]! & FIXED)
      const last = 31 - Math.clz32(accepted)
      for (let others = (mayDiffer ? 0b1111 : accepted) & ~(1 << last); others !== 0; others &= others - 1) {
        const code = lowestBit(others)
        const left = accepted & (1 << code) ? slack : slack - 1
        this.addGrams(id, pattern, offset, left, index + 1, gram | (code << (2 * index)))
      }
      gram |= last << (2 * index)
    }
    const row = this.count++ * SEED_COLUMNS
    const seeds = (this.seeds = withRoom(this.seeds, row + SEED_COLUMNS))
    seeds[row] = gram
    seeds[row + 1] = id
    seeds[row + 2] = offset
  }
}

function sieveBitsFor(count: number, q: number): number {
  const ample = Math.min(bitsFor(count * AMPLE_BITS_PER_SEED), CACHED_SIEVE_BITS)
  return Math.min(2 * q, Math.max(ample, bitsFor(count * LEAST_BITS_PER_SEED)))
}

export function indexSeeds(
  table: PatternTable,
  { q, stride }: Shape,
  groups: readonly SeededGroup[],
): SeedIndex {
  const multiplier = SCRAMBLER << (32 - 2 * q)
  const list = new SeedList(q)
  for (const { ids, windows, slack } of groups) {
    for (const id of ids) {
      const pattern = patternAt(table, id)
      for (const start of windows) {
        for (let offset = start; offset < start + stride; offset++) list.addGrams(id, pattern, offset, slack)
      }
    }
  }

  const { seeds: listed, count } = list
  const sieveShift = 32 - sieveBitsFor(count, q)
  const bucketShift = 32 - Math.min(2 * q, bitsFor(count))
  const sieve = sharedArray(Int32Array, 2 ** (32 - sieveShift - 5))
  const buckets = sharedArray(Int32Array, 2 ** (32 - bucketShift) + 1)
  const seeds = sharedArray(Int32Array, count * SEED_COLUMNS)
  const hasPrefixes = stride === PREFIX_STRIDE && q >= PREFIX_LETTERS && count <= MAX_PREFIXED_SEEDS
  const prefixes = hasPrefixes ? new Uint8Array(PREFIX_COUNT) : undefined
  for (let row = 0; row < seeds.length; row += SEED_COLUMNS) {
    if (prefixes) prefixes[listed[row]! & (PREFIX_COUNT - 1)] = 1
    listed[row] = Math.imul(listed[row]!, multiplier)
    const bit = listed[row]! >>> sieveShift
    sieve[bit >>> 5]! |= 1 << bit
    buckets[listed[row]! >>> bucketShift]!++
  }
  for (let bucket = 1; bucket < buckets.length; bucket++) buckets[bucket]! += buckets[bucket - 1]!
  for (let row = seeds.length - SEED_COLUMNS; row >= 0; row -= SEED_COLUMNS) {
    const target = --buckets[listed[row]! >>> bucketShift]! * SEED_COLUMNS
    for (let column = 0; column < SEED_COLUMNS; column++) seeds[target + column] = listed[row + column]!
  }
  return { stride, multiplier, prefixes, sieve, sieveShift, buckets, bucketShift, seeds }
}
