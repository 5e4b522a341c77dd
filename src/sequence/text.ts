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

let encoder: TextEncoder | undefined

/**
 * An ASCII text as an {@link asciiBuffer}; nothing for any other. Copying it out and working on bytes is several
 * times quicker than `charCodeAt`.
 */
export function asciiBytes(text: string): Uint8Array | undefined {
  const bytes = asciiBuffer(text.length)
  return (encoder ??= new TextEncoder()).encodeInto(text, bytes).read === text.length ? bytes : undefined
}

export const ASCII_CODES = 128

/** No ASCII code has this bit, so one test of it serves a whole text. */
export const NO_SUBSTITUTE = 0x80

/** Maps each of `letters` to the one under it in `replacements`, and all else to {@link NO_SUBSTITUTE}. */
export function substitutionTable(letters: string, replacements: string): Uint8Array {
  const table = new Uint8Array(ASCII_CODES).fill(NO_SUBSTITUTE)
  for (let i = 0; i < letters.length; i++) table[letters.charCodeAt(i)] = replacements.charCodeAt(i)
  return table
}

/** Rewrites bytes in place, four at a time, and says whether the table had them all. */
function substituteBytes(bytes: Uint8Array, table: Uint8Array): boolean {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2)
  let seen = 0
  for (let i = 0; i < words.length; i++) {
    const word = words[i]!
    const low = table[word & 0x7f]! | (table[(word >> 8) & 0x7f]! << 8)
    seen |= words[i] = low | (table[(word >> 16) & 0x7f]! << 16) | (table[(word >> 24) & 0x7f]! << 24)
  }
  for (let i = 4 * words.length; i < bytes.length; i++) seen |= bytes[i] = table[bytes[i]!]!
  return (seen & (NO_SUBSTITUTE * 0x01010101)) === 0
}

/** The text put through a {@link substitutionTable}, or nothing if the table lacks one of its letters. */
export function substitute(text: string, table: Uint8Array, reversed = false): string | undefined {
  const bytes = asciiBytes(text)
  if (!bytes || !substituteBytes(bytes, table)) return undefined
  return asciiText(reversed ? bytes.reverse() : bytes)
}

export function reverseText(text: string): string {
  const bytes = asciiBytes(text)
  return bytes ? asciiText(bytes.reverse()) : Array.from(text).reverse().join('')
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
