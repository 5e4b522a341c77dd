// Stretches of packed bases: sixteen to a word, the first lowest. This is JavaScript because the
// kernel cannot read an index that threads share.

export const baseAt = (bases: Int32Array, position: number): number =>
  (bases[position >> 4]! >> (2 * position)) & 3

/** The sixteen bases from `position` on. */
export function wordAt(bases: Int32Array, position: number): number {
  const index = position >> 4
  const shift = (position & 15) << 1
  return (bases[index]! >>> shift) | ((bases[index + 1]! << 1) << (31 - shift))
}

export function reverseWord(word: number): number {
  word = ((word >>> 2) & 0x33333333) | ((word & 0x33333333) << 2)
  word = ((word >>> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4)
  word = ((word >>> 8) & 0x00ff00ff) | ((word & 0x00ff00ff) << 8)
  return (word >>> 16) | (word << 16)
}

const reverseComplement = (word: number): number => reverseWord(word) ^ 0xaaaaaaaa

export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word)

/** How many of the first `length` bases of two stretches agree; the second is reverse-complemented if asked. */
export function agreeing(
  a: Int32Array,
  startInA: number,
  b: Int32Array,
  startInB: number,
  length: number,
  isReverse: boolean,
): number {
  for (let done = 0; done < length; done += 16) {
    const left = length - done
    const other = !isReverse
      ? wordAt(b, startInB + done)
      : left >= 16
        ? reverseComplement(wordAt(b, startInB + left - 16))
        : reverseComplement(wordAt(b, startInB)) >>> (32 - 2 * left)
    const difference = wordAt(a, startInA + done) ^ other
    if (difference !== 0) return Math.min(length, done + (lowestBit(difference) >> 1))
  }
  return length
}

/** How many bits in a row are set, up to `most`, from `index` upwards or downwards. */
export function setInRow(bits: Int32Array, index: number, most: number, isDownwards: boolean): number {
  let count = 0
  while (count < most) {
    const at = isDownwards ? index - count : index + count
    const clear = isDownwards ? ~bits[at >> 5]! << (31 - (at & 31)) : ~bits[at >> 5]! >>> at
    if (clear !== 0) return Math.min(most, count + (isDownwards ? Math.clz32(clear) : lowestBit(clear)))
    count += isDownwards ? (at & 31) + 1 : 32 - (at & 31)
  }
  return most
}

export function countBits(word: number): number {
  word -= (word >>> 1) & 0x55555555
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333)
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}
