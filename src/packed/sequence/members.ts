import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Codec } from '../codec/codec.js'
import { compare, equals } from './compare.js'
import { append } from './edit.js'
import { empty } from './make.js'
import { type Packed, showPacked } from './value.js'

export { minimizer, minimizers } from '../minimizer/minimizers.js'
export { hash } from './compare.js'
export { append, extend, insert, prepend, push, remove, splice, truncate } from './edit.js'
export { and, contains, expand, or } from './iupac.js'
export { convert, empty, from, fromKmer, fromWords, parse, toBigInt, toKmer, toWords } from './make.js'
export { backwards, chunks, copy, get, isEmpty, kmers, nth, slice, toString, windows } from './read.js'
export { complement, mask, reverse, reverseComplement, toggleCase, unmask } from './transform.js'
export { backTranslate, translate } from './translate.js'

/** An fp-ts `Eq` for sequences of any one codec. */
export const Eq = {
  /** Whether the symbols are the same. */
  equals,
} as const

/** An fp-ts `Ord` for sequences of any one codec: shorter first, then as for k-mers. */
export const Ord = {
  /** Whether neither comes first. */
  equals,
  /** -1, 0 or 1, as the first is less than, equal to or greater than the second. */
  compare,
} as const

/** An fp-ts `Show`: `Packed<Dna>(ACGT)`, however long. */
export const Show = {
  /** The type and the letters. */
  show: showPacked,
} as const

/** The fp-ts `Monoid` of `append`. */
export function getMonoid<C extends Codec>(codec: C): Monoid<Packed<C>> {
  return { empty: empty(codec), concat: (first, second) => append(first, second) }
}
