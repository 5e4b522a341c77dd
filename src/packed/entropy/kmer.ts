import { entropyScale, LOG_UNIT, logSteps, rotationClasses, wordSizes } from './words.js'

/** Scores the k bases from `start` on, given as codes (A 0, C 1, G 2, T 3). It allocates nothing. */
export type EntropyScorer = (codes: Uint8Array, start?: number) => number

/**
 * `filter` credits a class of words with all its rotations, so a repeat scores by the length of its unit;
 * `mask` does not, so every short repeat scores 0.
 */
export type WordEntropy = 'filter' | 'mask'

function scorerOfSize(k: number, size: number, measure: WordEntropy, steps: Float64Array): EntropyScorer {
  const { classOf, sizes } = rotationClasses(size)
  const isFilter = measure === 'filter'
  const credits = Float64Array.from(sizes, (members) => (isFilter ? Math.log(members) / LOG_UNIT : 0))
  const scale = entropyScale(k - size + 1, isFilter ? classOf.length : sizes.length)
  const counts = new Uint16Array(sizes.length)
  const wordMask = classOf.length - 1
  return (codes, start = 0) => {
    counts.fill(0)
    let word = 0
    let sum = 0
    let index = start
    for (; index < start + size - 1; index++) word = (word << 2) | codes[index]!
    for (; index < start + k; index++) {
      word = ((word << 2) | codes[index]!) & wordMask
      const wordClass = classOf[word]!
      sum += steps[counts[wordClass]!++]! - credits[wordClass]!
    }
    return scale(sum)
  }
}

/** The least normalised entropy of a k-mer's words, over word sizes 1 to `wordSize`, to 4 decimals. */
export function wordEntropy(measure: WordEntropy, k: number, wordSize?: number): EntropyScorer {
  const steps = logSteps(k)
  const scorers = wordSizes(k, wordSize).map((size) => scorerOfSize(k, size, measure, steps))
  return (codes, start) => {
    let least = Infinity
    for (const score of scorers) least = Math.min(least, score(codes, start))
    return least
  }
}

const bitsOfShare = (share: number): number => (share > 0 ? -share * Math.log2(share) : 0)

/** Shannon entropy in bits, from how often each base occurs: for a window that slides. */
export function entropyOfCounts(a: number, c: number, g: number, t: number): number {
  const total = a + c + g + t
  return bitsOfShare(a / total) + bitsOfShare(c / total) + bitsOfShare(g / total) + bitsOfShare(t / total)
}

/** Shannon entropy of a k-mer's bases, in bits: from 0 to 2. */
export function letterEntropy(k: number): EntropyScorer {
  const bitsOfCount = Float64Array.from({ length: k + 1 }, (_, count) => bitsOfShare(count / k))
  const counts = new Uint32Array(4)
  return (codes, start = 0) => {
    counts[0] = counts[1] = counts[2] = counts[3] = 0
    for (let index = start; index < start + k; index++) counts[codes[index]!]!++
    return (
      bitsOfCount[counts[0]]! + bitsOfCount[counts[1]]! + bitsOfCount[counts[2]]! + bitsOfCount[counts[3]]!
    )
  }
}
