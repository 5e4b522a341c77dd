import { compare, equals } from './operations.js'
import { showKmer } from './value.js'

export { entropy, translate } from './bases.js'
export { canonical, complement, hash, reverse, reverseComplement, toBigInt, toString } from './operations.js'
export { fromBigInt, parse } from './parse.js'
export { pushLeft, pushRight, rotateLeft, rotateRight } from './shift.js'

/** An fp-ts `Eq` for k-mers of any one codec and k. */
export const Eq = {
  /** Whether the symbols are the same. */
  equals,
} as const

/** An fp-ts `Ord` for k-mers of any one codec and k: colexicographic, so the last symbol decides first. */
export const Ord = {
  /** Whether neither comes first. */
  equals,
  /** -1, 0 or 1, as the first is less than, equal to or greater than the second. */
  compare,
} as const

/** An fp-ts `Show`: `Kmer<Dna, 2>(CT)`. */
export const Show = {
  /** The type and the letters. */
  show: showKmer,
} as const
