import { charactersOf, cut } from './text.js'

/** Node's `console.log` calls the method under this key; browsers ignore it. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')

/** With its type and a label, a sequence this long still fits a line. */
const SHOWN_WHOLE = 60
const SHOWN_AT_EACH_END = 24

/** The text, or its two ends. */
export function abridge(text: string): string {
  if (text.length <= SHOWN_WHOLE) return text
  const head = cut(charactersOf(text.slice(0, SHOWN_WHOLE)), 0, SHOWN_AT_EACH_END)
  return `${head}…${cut(charactersOf(text.slice(-SHOWN_WHOLE)), -SHOWN_AT_EACH_END, Infinity)}`
}

/** `DnaStrand(ACGT, "label", valid)`. Line breaks and other control characters are escaped. */
export function describe(
  type: string,
  letters: string,
  { length, label, valid }: { length: number; label: string | undefined; valid: boolean },
): string {
  const parts = [
    JSON.stringify(letters).slice(1, -1),
    length > SHOWN_WHOLE && `${length} letters`,
    label !== undefined && JSON.stringify(label),
    valid && 'valid',
  ]
  return `${type}(${parts.filter(Boolean).join(', ')})`
}

/** A line break in a label would start a sequence line, or another record. */
export const fastaRecord = (label: string | undefined, sequence: string): string =>
  `>${label?.replace(/[\r\n]+/g, ' ') ?? ''}\n${sequence}\n`
