import type { Eq } from 'fp-ts/lib/Eq.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Ord } from 'fp-ts/lib/Ord.js'
import type { Show } from 'fp-ts/lib/Show.js'
import type { DoubleStrand } from './double-strand.js'
import { concat } from './enumerate.js'
import type { PolymerType } from './polymeric.js'
import { INSPECT } from './print.js'
import { Strand, strandOf } from './strand.js'

type Text = Strand | DoubleStrand

const lettersOf = (polymer: Text): (string | number)[] =>
  polymer instanceof Strand
    ? [polymer._tag, polymer.sequence]
    : [polymer._tag, polymer.top.sequence, polymer.bottom.sequence, polymer.offset]

function compare(first: Text, second: Text): -1 | 0 | 1 {
  const others = lettersOf(second)
  for (const [i, part] of lettersOf(first).entries()) {
    if (part !== others[i]) return part < others[i]! ? -1 : 1
  }
  return 0
}

const ORD: Ord<Text> = { compare, equals: (first, second) => compare(first, second) === 0 }

/**
 * Sequences of a type are equal when their letters are, case included. Label, alphabet and validity do not count.
 *
 * @category Sequences
 */
export const getEq: <P extends Text>(type: PolymerType<P>) => Eq<P> = () => ORD

/**
 * Lexicographic order, upper case first, in agreement with {@link getEq}. (Packed k-mers are in colex order.)
 *
 * @category Sequences
 */
export const getOrd: <P extends Text>(type: PolymerType<P>) => Ord<P> = () => ORD

/**
 * What `console.log` prints in Node: the type, the letters (the two ends of a long sequence) and the label.
 *
 * @category Sequences
 */
export const getShow: <P extends Text>(type: PolymerType<P>) => Show<P> = () => ({
  show: (polymer) => polymer[INSPECT](),
})

/**
 * Joins strands of a type end to end, as {@link concat} does.
 *
 * @category Sequences
 */
export const getMonoid = <S extends Strand>(type: PolymerType<S>): Monoid<S> => ({
  empty: strandOf(type, ''),
  concat: (first, second) => concat<Strand>(first, second) as S,
})
