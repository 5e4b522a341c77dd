// What is being counted. The host sets it once.

import { fromHigh, fromLow, ones, shiftLeft } from './word'

export let k: i32 = 0
export let letterBits: i32 = 0
export let isCanonical: bool = false
export let hasExtensions: bool = false

/** Whether a k-mer takes a v128 rather than a u64. */
export let wide: bool = false
/** The unused low bits of a k-mer's word. */
export let spareBits: i32 = 0

/** A letter's code is its place in the alphabet. Any other letter is void, and so is each window that holds it. */
export const VOID: u8 = 0x80
export const CODE_OF_LETTER = memory.data(256)

const MAX_LETTERS = 32
const AS_LAST = memory.data(MAX_LETTERS * 16, 16)
const COMPLEMENT_AS_FIRST = memory.data(MAX_LETTERS * 16, 16)

export function setShape(length: i32, bits: i32, canonical: bool, extensions: bool): void {
  k = length
  letterBits = bits
  isCanonical = canonical
  hasExtensions = extensions
  wide = k * bits > 64
  spareBits = (wide ? 128 : 64) - k * bits
  memory.fill(CODE_OF_LETTER, VOID, 256)
}

/** `letter` is upper case. */
export function addLetter(letter: u8, code: u8): void {
  store<u8>(CODE_OF_LETTER + letter, code)
  store<u8>(CODE_OF_LETTER + (letter | 0x20), code)
  if (wide) placeLetter<v128>(code)
  else placeLetter<u64>(code)
}

function placeLetter<T>(code: u32): void {
  store<T>(AS_LAST + code * sizeof<T>(), shiftLeft<T>(fromLow<T>(code), spareBits))
  store<T>(COMPLEMENT_AS_FIRST + code * sizeof<T>(), fromHigh<T>((<u64>(code ^ 3)) << 62))
}

/** The k-mer whose last letter is `code` and whose others are zero. */
export function asLast<T>(code: u32): T {
  return load<T>(code * sizeof<T>(), AS_LAST)
}

/** What a new base adds to the reverse complement. */
export function complementAsFirst<T>(code: u32): T {
  return load<T>(code * sizeof<T>(), COMPLEMENT_AS_FIRST)
}

export function kmerMask<T>(): T {
  return shiftLeft<T>(ones<T>(), spareBits)
}
