import { PAIRS } from '../../sequence/nucleotides.js'
import type { SearchStrand } from '../query/query.js'

/** Pairs the letters of a literal or regex: as RNA if it has U and no T. What has no partner stays. */
export function complementerOf(text: string): (letter: string) => string {
  const { letters, partners } = /u/i.test(text) && !/t/i.test(text) ? PAIRS.rna : PAIRS.dna
  return (letter) => partners[letters.indexOf(letter)] ?? letter
}

/** The forms of a query to search for, each with whether it is the reverse one. A palindrome needs only one. */
export function onStrands<Form>(
  strand: SearchStrand,
  forward: Form,
  reverseOf: (form: Form) => Form,
  equals: (a: Form, b: Form) => boolean,
): [form: Form, isReverse: boolean][] {
  if (strand === 'forward') return [[forward, false]]
  const reverse = reverseOf(forward)
  if (strand === 'reverse') return [[reverse, true]]
  const forms: [Form, boolean][] = [[forward, false]]
  return equals(forward, reverse) ? forms : [...forms, [reverse, true]]
}
