import { PolymericError, type ErrorLocation } from '../../error.js'
import { LIMITS } from '../../limits.js'
import { BACKSLASH } from '../bytes/ascii.js'
import { type AttributeValue, isList } from './attributes.js'

const NUMBER = /^[-+]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/

/**
 * The number that `text` spells. A label such as `007`, or a whole number with more digits than a double holds,
 * is none: it would not be written back as it was read.
 */
export function parseNumber(text: string): number | undefined {
  if (!NUMBER.test(text)) return undefined
  const value = Number(text)
  return (/[.eE]/.test(text) ? Number.isFinite(value) : Number.isSafeInteger(value)) ? value : undefined
}

/** A list or map that was found in a longer text. */
export interface Bracketed {
  /** Just past the closing bracket, or -1 if there is none. */
  readonly end: number
  /** Absent if what the brackets hold is not JSON. */
  readonly value?: AttributeValue
}

/**
 * Reads the list or map that opens at `start`. The `obi` dialect also has single quotes and bare integer keys.
 * Nesting is bounded before anything recurses.
 */
export function readBracketed(
  text: string,
  start: number,
  dialect: 'json' | 'obi',
  location?: ErrorLocation,
): Bracketed {
  // An OBI title has no braces of its own, but gains them when it is written as JSON.
  const deepest = LIMITS.nesting - (dialect === 'obi' ? 1 : 0)
  let json = ''
  let copied = start
  const replace = (from: number, to: number, replacement: string): void => {
    json += text.slice(copied, from) + replacement
    copied = to
  }
  for (let at = start, depth = 0; at < text.length;) {
    const from = at
    const letter = text[at++]!
    if (letter === '"' || (letter === "'" && dialect === 'obi')) {
      at = endOfString(text, from)
      if (letter === "'") replace(from, at, doubleQuoted(text.slice(from + 1, at - 1)))
    } else if (letter === '{' || letter === '[') {
      if (++depth > deepest) throw nestedTooDeeply(location)
    } else if (letter === '}' || letter === ']') {
      if (--depth === 0) return { end: at, ...parseJson(json + text.slice(copied, at)) }
    } else if (letter === '-' || (letter >= '0' && letter <= '9')) {
      at = endOfMatch(NUMBER_TAIL, text, at)
      const token = text.slice(from, at)
      const isKey = dialect === 'obi' && text[endOfMatch(BLANKS, text, at)] === ':'
      if (isKey || (NUMBER.test(token) && parseNumber(token) === undefined)) replace(from, at, `"${token}"`)
    }
  }
  return { end: -1 }
}

/** Counts marks rather than parses, so that the refusal is quick. */
export function checkAttributeParts(text: string, location?: ErrorLocation): void {
  if (text.length <= LIMITS.attributeParts) return
  const mark = /[:=[{]/g
  for (let parts = 0; mark.test(text); parts++) {
    if (parts < LIMITS.attributeParts) continue
    const reason = `attributes may have at most ${LIMITS.attributeParts} names, lists and maps`
    throw new PolymericError('limit_exceeded', reason, location)
  }
}

const nestedTooDeeply = (location?: ErrorLocation): PolymericError =>
  new PolymericError('limit_exceeded', `attributes are nested more than ${LIMITS.nesting} deep`, location)

const NUMBER_TAIL = /[-+.\deE]*/y
export const BLANKS = /[ \t]*/y

/** For a sticky pattern that may match nothing. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

function endOfString(text: string, start: number): number {
  const quote = text.charCodeAt(start)
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === quote) return at + 1
    if (code === BACKSLASH) at++
  }
  return text.length
}

const doubleQuoted = (body: string): string =>
  `"${body.replace(/\\.|"/g, (match) => (match === '"' ? '\\"' : match === "\\'" ? "'" : match))}"`

function parseJson(json: string): { value?: AttributeValue } {
  try {
    return { value: dropPrototypes(JSON.parse(json) as AttributeValue) }
  } catch {
    return {}
  }
}

function dropPrototypes(value: AttributeValue): AttributeValue {
  if (value === null || typeof value !== 'object') return value
  for (const item of isList(value) ? value : Object.values(value)) dropPrototypes(item)
  return isList(value) ? value : (Object.setPrototypeOf(value, null) as AttributeValue)
}
