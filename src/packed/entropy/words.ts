import { requireInteger } from '../../error.js'

export const DEFAULT_WORD_SIZE = 6

/** The tables of one word size take `4 ** size` entries; larger words hardly ever repeat within a k-mer. */
export const MAX_WORD_SIZE = 8

/** Sums of logarithms are whole multiples of this, so that adding and removing words leaves no rounding behind. */
export const LOG_UNIT = 2 ** -32

/** Words of bases that are rotations of one another (ACG, CGA, GAC) make one class. */
export interface RotationClasses {
  /** By the word's integer. */
  readonly classOf: Uint16Array
  /** How many different words each class has. */
  readonly sizes: readonly number[]
}

const classesBySize: RotationClasses[] = []

export function rotationClasses(size: number): RotationClasses {
  return (classesBySize[size] ??= classify(size))
}

function classify(size: number): RotationClasses {
  const wordCount = 4 ** size
  const unseen = 0xffff
  const classOf = new Uint16Array(wordCount).fill(unseen)
  const sizes: number[] = []
  for (let first = 0; first < wordCount; first++) {
    let members = 0
    for (let word = first; classOf[word] === unseen; word = (word >> 2) | ((word & 3) << (2 * size - 2))) {
      classOf[word] = sizes.length
      members++
    }
    if (members > 0) sizes.push(members)
  }
  return { classOf, sizes }
}

/** 1 up to the largest word size, which stays below k so that a window has at least two words. */
export function wordSizes(k: number, largest: number = DEFAULT_WORD_SIZE): number[] {
  const length = Math.min(requireInteger('the word size', largest, 1, MAX_WORD_SIZE), Math.max(k - 1, 1))
  return Array.from({ length }, (_, index) => index + 1)
}

const timesLog = (value: number): number => (value > 0 ? value * Math.log(value) : 0)

/** What `f ln f` gains, in `LOG_UNIT`s, when a class that had `f` words gets one more. */
export const logSteps = (k: number): Float64Array =>
  Float64Array.from(
    { length: k },
    (_, count) => Math.round(timesLog(count + 1) / LOG_UNIT) - Math.round(timesLog(count) / LOG_UNIT),
  )

/** Turns a sum of `f ln f` over the classes into a share of the entropy of words spread evenly over `kinds`. */
export function entropyScale(words: number, kinds: number): (sum: number) => number {
  const each = Math.floor(words / kinds)
  const fuller = words % kinds
  const logWords = Math.log(words)
  const most = logWords - ((kinds - fuller) * timesLog(each) + fuller * timesLog(each + 1)) / words
  if (words === 1) return () => 0
  return (sum) => Math.round(Math.max(0, (logWords - (sum * LOG_UNIT) / words) / most) * 1e4) / 1e4
}
