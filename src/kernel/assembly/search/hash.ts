// Hashes stretches of packed bases, of any length, to the same value as their reverse complements.

/** The bases that one unaligned 64-bit load is sure to hold. */
const PART: u32 = 28

/** Odd, and near 2^64 over the golden ratio. */
const MIXER: u64 = 0x9e3779b97f4a7c15

let forward: usize = 0
let reverse: usize = 0
/** The bases in each of the two, rounded up to whole vectors. */
export let total: u32 = 0

/** Readies `length` bases at `packed` for hashing, by writing their reverse complement to `spare`. */
export function mirror(packed: usize, length: u32, spare: usize): void {
  forward = packed
  reverse = spare
  total = (length + 63) & ~63
  // For two bases in four bits: the two swapped and complemented.
  const pairs = i8x16(10, 14, 2, 6, 11, 15, 3, 7, 8, 12, 0, 4, 9, 13, 1, 5)
  const backwards = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)
  for (let from = packed + total / 4, to = spare; from > packed; to += 16) {
    const bytes = i8x16.swizzle(v128.load((from -= 16)), backwards)
    const high = i8x16.swizzle(pairs, v128.and(bytes, i8x16.splat(15)))
    v128.store(to, v128.or(i16x8.shl(high, 4), i8x16.swizzle(pairs, i8x16.shr_u(bytes, 4))))
  }
}

// @ts-expect-error: decorator
@inline
function hashOfStrand(bases: usize, position: u32, length: u32): u64 {
  const shift = <u64>(2 * (position & 3))
  let at = bases + (position >> 2)
  let hash: u64 = 0
  for (; length > PART; length -= PART, at += PART / 4) {
    hash = rotl((hash ^ ((load<u64>(at) >> shift) << (64 - 2 * PART))) * MIXER, 31)
  }
  hash = (hash ^ ((load<u64>(at) >> shift) & (((<u64>1) << (2 * length)) - 1))) * MIXER
  return hash ^ (hash >> 32)
}

// @ts-expect-error: decorator
@inline
function partAt(bases: usize, position: u32, length: u32): u64 {
  return (load<u64>(bases + (position >> 2)) >> (2 * (position & 3))) & (((<u64>1) << (2 * length)) - 1)
}

// @ts-expect-error: decorator
@inline
export function hashOf(position: u32, length: u32): u32 {
  const opposite = total - position - length
  let key: u64
  if (length > PART) key = hashOfStrand(forward, position, length) + hashOfStrand(reverse, opposite, length)
  else {
    // Their product does not depend on their order, and needs no branch to pick the smaller.
    key = (partAt(forward, position, length) + MIXER) * (partAt(reverse, opposite, length) + MIXER)
    key ^= key >> 32
  }
  return <u32>((key * MIXER) >> 32)
}

export function hashAt(position: u32, length: u32): u32 {
  return hashOf(position, length)
}

/** Hashes `count` stretches that start `step` apart. */
export function hashEvery(position: u32, step: u32, count: u32, length: u32, hashes: usize): void {
  for (const end = hashes + 4 * count; hashes < end; hashes += 4, position += step) {
    store<u32>(hashes, hashOf(position, length))
  }
}

/** Hashes the stretches that start at `count` listed positions, less `origin`. */
export function hashListed(positions: usize, origin: u32, count: u32, length: u32, hashes: usize): void {
  for (let offset: usize = 0; offset < 4 * count; offset += 4) {
    store<u32>(hashes + offset, hashOf(load<u32>(positions + offset) - origin, length))
  }
}
