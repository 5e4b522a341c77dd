import { PHRED_OFFSET } from '../../format/record/quality.js'

/** A 16-bit lane takes this many words of two bytes each before it could overflow. */
const WORDS_PER_SUM = 128

/** The plain average of `length` quality letters from `start`, as letter codes. */
export function meanLetter(bytes: DataView, start: number, length: number): number {
  const end = start + length
  let sum = 0
  let at = start
  while (at + 4 <= end) {
    let lanes = 0
    for (const last = Math.min(end - 4, at + 4 * (WORDS_PER_SUM - 1)); at <= last; at += 4) {
      const word = bytes.getInt32(at, true)
      lanes = (lanes + (word & 0x00ff00ff) + ((word >>> 8) & 0x00ff00ff)) | 0
    }
    sum += (lanes & 0xffff) + (lanes >>> 16)
  }
  for (; at < end; at++) sum += bytes.getUint8(at)
  return sum / length
}

export const errorProbability = (score: number): number => 10 ** (-score / 10)

const errorOf = (letter: number): number => errorProbability(Math.max(letter - PHRED_OFFSET, 0))

/** Quality letters are ASCII, so seven bits of each index the table. */
const PAIR_MASK = 0x7f7f

/** Makes a function for the average chance of error of `length` Phred+33 letters from `start`. */
export function errorAverager(): (bytes: DataView, start: number, length: number) => number {
  const singles = Float64Array.from({ length: 128 }, (_, letter) => errorOf(letter))
  // Looking letters up in pairs halves the work, and the pairs that reads really have fit the L1 cache.
  const pairs = new Float64Array(PAIR_MASK + 1)
  for (let high = 0; high < 128; high++)
    for (let low = 0; low < 128; low++) pairs[(high << 8) | low] = singles[high]! + singles[low]!

  return (bytes, start, length) => {
    const table = pairs
    const end = start + length
    // Two sums, so that an addition need not wait for the one before.
    let even = 0
    let odd = 0
    let at = start
    for (; at + 4 <= end; at += 4) {
      const word = bytes.getInt32(at, true)
      even += table[word & PAIR_MASK]!
      odd += table[(word >> 16) & PAIR_MASK]!
    }
    for (; at < end; at++) even += singles[bytes.getUint8(at) & 0x7f]!
    return (even + odd) / length
  }
}
