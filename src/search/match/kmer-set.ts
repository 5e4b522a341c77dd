import { requireInteger } from '../../error.js'
import { CODE_LETTERS, type KmerSource } from '../query/kmer-source.js'
import type { SearchStrand } from '../query/query.js'
import { sharedArray } from '../shared-array.js'
import { type HashedStretches, hashStretches } from './kmer-hashes.js'
import { buildSieve, type KmerSieve } from './kmer-sieve.js'
import { prefetch } from './prefetch.js'
import { agreeing, baseAt, countBits, lowestBit } from '../query/packed-bases.js'

/** A hash table that holds, for each distinct k-mer, where in the source's bases it first starts. */
interface KmerSlots {
  readonly k: number
  readonly bases: Int32Array
  /** 0, or a start plus 1 in the bits of `startMask` under the same bits of the k-mer's hash. */
  readonly slots: Int32Array
  readonly startMask: number
}

/** The distinct k-mers of a set. Their ids count from 0, in the order of their first appearance. */
export interface KmerSet extends KmerSlots {
  readonly size: number
  /** With `both`, a k-mer and its reverse complement are one member. */
  readonly strand: SearchStrand
  /** A bit for each base: whether a member first starts there. */
  readonly firsts: Int32Array
  /** For each word of `firsts`, the bits set before it. */
  readonly ranks: Int32Array
  readonly sieve: KmerSieve
}

/** Past this share of full slots, linear probing slows sharply. */
const MAX_LOAD = 0.7

/** A source may repeat itself, as reads do, so its table starts with room for no more than this and grows. */
const FIRST_CAPACITY = 2 ** 23

/** The start of the member equal to the window on that strand, or else `~slot` of the free slot for it. */
export function findKmer(
  { k, bases, slots, startMask }: KmerSlots,
  text: Int32Array,
  position: number,
  hash: number,
  strand: SearchStrand,
): number {
  const last = slots.length - 1
  for (let slot = hash & last; ; slot = (slot + 1) & last) {
    const entry = slots[slot]!
    if (entry === 0) return ~slot
    if (((entry ^ hash) & ~startMask) !== 0) continue
    const start = (entry & startMask) - 1
    if (strand !== 'reverse' && agreeing(bases, start, text, position, k, false) === k) return start
    if (strand !== 'forward' && agreeing(bases, start, text, position, k, true) === k) return start
  }
}

/** Enters some k-mers and marks the new ones, whose number it gives. */
function enter(
  table: KmerSlots,
  { count, starts, hashes }: HashedStretches,
  firsts: Int32Array,
  strand: SearchStrand,
): number {
  const { bases, slots, startMask } = table
  prefetch(slots, 0, hashes, 0, count)

  let added = 0
  for (let index = 0; index < count; index++) {
    const start = starts[index]!
    const hash = hashes[index]!
    const found = findKmer(table, bases, start, hash, strand)
    if (found >= 0) continue
    slots[~found] = (hash & ~startMask) | (start + 1)
    firsts[start >> 5]! |= 1 << start
    added++
  }
  return added
}

/** Enters all k-mers that start at the bits of `starts`, and gives the size; nothing if the table is too small. */
function fill(
  table: KmerSlots,
  starts: Int32Array,
  firsts: Int32Array,
  strand: SearchStrand,
): number | undefined {
  let size = 0
  for (const chunk of hashStretches(table.bases, starts, table.k, 0)) {
    size += enter(table, chunk, firsts, strand)
    if (size > table.slots.length * MAX_LOAD) return undefined
  }
  return size
}

export function indexKmers(source: KmerSource, strand: SearchStrand): KmerSet {
  const { k, bases, starts, length, windows } = source
  const startMask = (2 ** (32 - Math.clz32(length + 1)) - 1) | 0
  const firsts = sharedArray(Int32Array, (length >> 5) + 1)
  for (let capacity = Math.min(windows, FIRST_CAPACITY); ; capacity = Math.min(windows, 8 * capacity)) {
    const slots = sharedArray(Int32Array, 2 ** Math.ceil(Math.log2(capacity / MAX_LOAD + 2)))
    const size = fill({ k, bases, slots, startMask }, starts, firsts, strand === 'both' ? strand : 'forward')
    if (size === undefined) continue
    const ranks = sharedArray(Int32Array, firsts.length)
    for (let word = 1; word < ranks.length; word++)
      ranks[word] = ranks[word - 1]! + countBits(firsts[word - 1]!)
    return {
      k,
      bases,
      slots,
      startMask,
      size,
      strand,
      firsts,
      ranks,
      sieve: buildSieve(source, firsts, size),
    }
  }
}

/** The id of the member that starts at `start`. */
export const idAt = ({ firsts, ranks }: KmerSet, start: number): number =>
  ranks[start >> 5]! + countBits(firsts[start >> 5]! & ~(-1 << start))

function startOf({ firsts, ranks }: KmerSet, id: number): number {
  let word = 0
  for (let end = ranks.length; end - word > 1;) {
    const middle = (word + end) >> 1
    if (ranks[middle]! <= id) word = middle
    else end = middle
  }
  let bits = firsts[word]!
  for (let skipped = ranks[word]!; skipped < id; skipped++) bits &= bits - 1
  return (word << 5) + lowestBit(bits)
}

/** A member as it was first written, in upper case and with T for U. */
export function spellKmer(index: KmerSet, id: number): string {
  const start = startOf(index, requireInteger('the id of a k-mer', id, 0, index.size - 1))
  let text = ''
  for (let position = start; position < start + index.k; position++) {
    text += CODE_LETTERS[baseAt(index.bases, position)]!
  }
  return text
}
