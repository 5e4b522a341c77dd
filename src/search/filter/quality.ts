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

const ERRORS = /* @__PURE__ */ Float64Array.from({ length: 256 }, (_, letter) =>
  errorProbability(Math.max(letter - PHRED_OFFSET, 0)),
)

/** The average chance of error of `length` Phred+33 letters from `start`. */
export function meanError(bytes: DataView, start: number, length: number): number {
  const errors = ERRORS
  const end = start + length
  // Two sums, so that an addition need not wait for the one before.
  let even = 0
  let odd = 0
  let at = start
  for (; at + 4 <= end; at += 4) {
    const word = bytes.getInt32(at, true)
    even += errors[word & 0xff]! + errors[(word >>> 8) & 0xff]!
    odd += errors[(word >>> 16) & 0xff]! + errors[word >>> 24]!
  }
  for (; at < end; at++) even += errors[bytes.getUint8(at)]!
  return (even + odd) / length
}
