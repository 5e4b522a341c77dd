// Compares stretches of packed bases: sixteen to a word, the first lowest. This is JavaScript because the
// kernel cannot read an index that threads share.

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
