// Stretches of any length in packed bases: sixteen to a word, the first lowest. All arithmetic is on 32 bits,
// which JavaScript does as fast as WebAssembly, and JavaScript can read an index that threads share.

/** Two odd constants with well-mixed bits. */
const MIXER = 0x9e3779b1 | 0
const FINISHER = 0x85ebca6b | 0

export const baseAt = (bases: Int32Array, position: number): number =>
  (bases[position >> 4]! >> (2 * position)) & 3

/** The sixteen bases from `position` on. */
function wordAt(bases: Int32Array, position: number): number {
  const index = position >> 4
  const shift = (position & 15) << 1
  return (bases[index]! >>> shift) | ((bases[index + 1]! << 1) << (31 - shift))
}

function reverseComplement(word: number): number {
  word = ((word >>> 2) & 0x33333333) | ((word & 0x33333333) << 2)
  word = ((word >>> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4)
  word = ((word >>> 8) & 0x00ff00ff) | ((word & 0x00ff00ff) << 8)
  return ((word >>> 16) | (word << 16)) ^ 0xaaaaaaaa
}

/** Up to sixteen bases of a stretch, from its base `done` on, moved to the top of a word. */
function forwardPart(bases: Int32Array, start: number, length: number, done: number): number {
  return wordAt(bases, start + done) << (length - done < 16 ? 32 - 2 * (length - done) : 0)
}

/** The same of the stretch's reverse complement. */
function reversePart(bases: Int32Array, start: number, length: number, done: number): number {
  const left = length - done
  if (left >= 16) return reverseComplement(wordAt(bases, start + left - 16))
  return reverseComplement(wordAt(bases, start)) & (-1 << (32 - 2 * left))
}

function mix(hash: number, part: number): number {
  const spread = Math.imul(hash ^ part ^ (part >>> 16), MIXER)
  return spread ^ (spread >>> 15)
}

/** The same for a stretch and for its reverse complement. */
export function hashOf(bases: Int32Array, start: number, length: number): number {
  let forward = length
  let reverse = length
  for (let done = 0; done < length; done += 16) {
    forward = mix(forward, forwardPart(bases, start, length, done))
    reverse = mix(reverse, reversePart(bases, start, length, done))
  }
  const hash = Math.imul(forward + reverse, FINISHER)
  return hash ^ (hash >>> 16)
}

export function isSame(
  a: Int32Array,
  startInA: number,
  b: Int32Array,
  startInB: number,
  length: number,
): boolean {
  for (let done = 0; done < length; done += 16) {
    if (forwardPart(a, startInA, length, done) !== forwardPart(b, startInB, length, done)) return false
  }
  return true
}

export function isReverse(
  a: Int32Array,
  startInA: number,
  b: Int32Array,
  startInB: number,
  length: number,
): boolean {
  for (let done = 0; done < length; done += 16) {
    if (forwardPart(a, startInA, length, done) !== reversePart(b, startInB, length, done)) return false
  }
  return true
}

export const hasBit = (bits: Int32Array, index: number): boolean => ((bits[index >> 5]! >> index) & 1) === 1

export function countBits(word: number): number {
  word -= (word >>> 1) & 0x55555555
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333)
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

/** The first set bit from `index` on, or -1. */
export function nextBit(bits: Int32Array, index: number): number {
  let word = bits[index >> 5]! & (-1 << index)
  for (index >>= 5; word === 0; word = bits[index]!) if (++index === bits.length) return -1
  return (index << 5) + 31 - Math.clz32(word & -word)
}
