import type { Failure } from '../error.js'
import type { Alphabet } from './alphabets.js'
import { Findings } from './findings.js'
import { ASCII_CODES, perAlphabet, quoteCharacter } from './text.js'

/**
 * A character that does not belong, and its zero-based position.
 *
 * @category Errors
 */
export interface Mismatch {
  readonly symbol: string
  readonly index: number
}

/**
 * A sequence has characters outside an alphabet.
 *
 * @category Errors
 */
export interface AlphabetMismatch extends Failure<'mismatch_alpha'> {
  /** Every one, in order. A long list is built only when read: `Letters.mismatches` goes through it lazily. */
  readonly mismatches: readonly Mismatch[]
  /** How many there are. */
  readonly count: number
  readonly alphabet: Alphabet
  /** In a double strand, the strand that the indices count in. */
  readonly strand?: 'top' | 'bottom'
}

const membersOf = /* @__PURE__ */ perAlphabet((alphabet) => {
  const all = new Set(Array.from(alphabet, (symbol) => symbol.codePointAt(0)!))
  const ascii = Uint8Array.from({ length: ASCII_CODES }, (_, code) => Number(all.has(code)))
  const escaped = Array.from(all, (point) => `\\u{${point.toString(16)}}`).join('')
  return { all, ascii, outsider: new RegExp(`[^${escaped}]`, 'u') }
})

/** Calls `visit` with each character outside the alphabet. */
function scan(text: string, alphabet: Alphabet, visit: (point: number, index: number) => void): void {
  const { all, ascii } = membersOf(alphabet)
  for (let unit = 0, index = 0; unit < text.length; unit++, index++) {
    const point = text.codePointAt(unit)!
    if (point < ASCII_CODES ? ascii[point] === 0 : !all.has(point)) visit(point, index)
    if (point > 0xffff) unit++
  }
}

/** A compiled regular expression is several times quicker than a loop, and nearly every text fits. */
export const fitsAlphabet = (text: string, alphabet: Alphabet): boolean =>
  !membersOf(alphabet).outsider.test(text)

/**
 * The characters of a text that are outside an alphabet, one at a time.
 *
 * @category Sequences
 */
export function* mismatches(text: string, alphabet: Alphabet): Generator<Mismatch, void, undefined> {
  const { all } = membersOf(alphabet)
  let index = 0
  for (const symbol of text) {
    if (!all.has(symbol.codePointAt(0)!)) yield { symbol, index }
    index++
  }
}

interface MismatchContext {
  readonly strand?: 'top' | 'bottom' | undefined
  /** The part of the alphabet that the operation can use, and why the rest will not do. */
  readonly usable?: { readonly letters: string; readonly fault: string } | undefined
  /** Where the text starts in the sequence that the indices count in. */
  readonly start?: number | undefined
}

/** What is wrong with a text under an alphabet, if anything. */
export function findMismatch(
  text: string,
  alphabet: Alphabet,
  { strand, usable, start = 0 }: MismatchContext = {},
): AlphabetMismatch | undefined {
  const allowed = usable?.letters ?? alphabet
  if (fitsAlphabet(text, allowed)) return undefined

  const findings = new Findings((most) => {
    const found: Mismatch[] = []
    let count = 0
    scan(text, allowed, (point, index) => {
      if (count++ < most) found.push({ symbol: String.fromCodePoint(point), index: start + index })
    })
    return [found, count]
  })
  const named = findings.summary(({ symbol, index }) => `${quoteCharacter(symbol)} at ${index}`)
  const fault = usable?.fault ?? 'not in the alphabet'
  const message = `${named}${strand ? ` of the ${strand} strand` : ''}: ${fault} ${alphabet}`
  const { count } = findings
  return findings.addTo(
    { _tag: 'mismatch_alpha', message, count, alphabet, ...(strand && { strand }) } as const,
    'mismatches',
  )
}
