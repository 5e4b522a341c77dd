import { invalidArgument } from '../error.js'

// Sequences count and index by character. Nearly all are ASCII, where a character is one code unit.

/** Something to index by character: the text itself, unless it has characters of two code units. */
export const charactersOf = (text: string): string | readonly string[] =>
  /[\ud800-\udbff]/.test(text) ? Array.from(text) : text

export function cut(characters: string | readonly string[], start: number, end: number): string {
  const part = characters.slice(start, end)
  return typeof part === 'string' ? part : part.join('')
}

/** Reads and genes share one buffer; a longer text gets its own, so that none is kept alive. */
const SHARED_BYTES = 1 << 16
let shared: Uint8Array | undefined
let decoder: TextDecoder | undefined

/** Room for `length` letters, good until the next call. */
export const asciiBuffer = (length: number): Uint8Array =>
  length > SHARED_BYTES
    ? new Uint8Array(length)
    : (shared ??= new Uint8Array(SHARED_BYTES)).subarray(0, length)

export const asciiText = (bytes: Uint8Array): string => (decoder ??= new TextDecoder()).decode(bytes)

export const ASCII_CODES = 128

/** Maps each of `letters` to the one under it in `replacements`, and all else to 0. */
export function substitutionTable(letters: string, replacements: string): Uint8Array {
  const table = new Uint8Array(ASCII_CODES)
  for (let i = 0; i < letters.length; i++) table[letters.charCodeAt(i)] = replacements.charCodeAt(i)
  return table
}

/** The text put through a {@link substitutionTable}, or nothing if the table lacks one of its letters. */
export function substitute(text: string, table: Uint8Array, reversed = false): string | undefined {
  const { length } = text
  const bytes = asciiBuffer(length)
  const step = reversed ? -1 : 1
  for (let from = 0, to = reversed ? length - 1 : 0; from < length; from++, to += step) {
    const code = text.charCodeAt(from)
    const letter = code < ASCII_CODES ? table[code]! : 0
    if (letter === 0) return undefined
    bytes[to] = letter
  }
  return asciiText(bytes)
}

export function reverseText(text: string): string {
  if (/[^\0-\x7f]/.test(text)) return Array.from(text).reverse().join('')
  const bytes = asciiBuffer(text.length)
  for (let i = 0, last = text.length - 1; i <= last; i++) bytes[last - i] = text.charCodeAt(i)
  return asciiText(bytes)
}

/** Programs use a handful of alphabets; the bound is for those that make one for each call. */
const REMEMBERED = 64

/** Remembers what `build` made of the last few alphabets. */
export function perAlphabet<A>(build: (alphabet: string) => A): (alphabet: string) => A {
  const built = new Map<string, A>()
  return (alphabet) => {
    let value = built.get(alphabet)
    if (value === undefined) {
      if (typeof alphabet !== 'string')
        throw invalidArgument(`an alphabet is a string, not ${typeof alphabet}`)
      if (built.size === REMEMBERED) built.clear()
      built.set(alphabet, (value = build(alphabet)))
    }
    return value
  }
}

/** A character in quotes, or its code point where it would not show. */
export const quoteCharacter = (character: string): string =>
  /^[\p{C}\p{Z}\p{M}]$/u.test(character) && character !== ' '
    ? `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
    : `'${character}'`
