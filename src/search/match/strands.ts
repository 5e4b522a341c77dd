import { partnerTable } from '../../format/partners.js'
import type { SearchStrand } from '../query/query.js'

const DNA_COMPLEMENTS = /* @__PURE__ */ partnerTable('dna')
const RNA_COMPLEMENTS = /* @__PURE__ */ partnerTable('rna')

/** The partner of each ASCII letter in a literal or regex: as in RNA if the text has U and no T. */
export const complementsFor = (text: string): Uint8Array =>
  /u/i.test(text) && !/t/i.test(text) ? RNA_COMPLEMENTS : DNA_COMPLEMENTS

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
