import { compare, equals } from './operations.js'
import { showKmer } from './value.js'

export { entropy, translate } from './bases.js'
export { canonical, complement, hash, reverse, reverseComplement, toBigInt, toString } from './operations.js'
export { fromBigInt, parse } from './parse.js'
export { pushLeft, pushRight, rotateLeft, rotateRight } from './shift.js'

/** An fp-ts `Eq` for k-mers of any one codec and k. */
export const Eq = { equals } as const

/** An fp-ts `Ord` for k-mers of any one codec and k: colexicographic, so the last symbol decides first. */
export const Ord = { equals, compare } as const

/** An fp-ts `Show`: `Kmer<Dna, 2>(CT)`. */
export const Show = { show: showKmer } as const
