// Letters as classes, which `search/query/classes.ts` describes.

const T: u8 = 1
const G: u8 = 2
const C: u8 = 4
const A: u8 = 8
const U: u8 = 16
const N: u8 = 32
const OTHER: u8 = 64

/** The class of each byte from `@` on, XOR `OTHER`, since a swizzle gives 0 for what it does not cover. */
const CLASSES = memory.data(32, 16)

/** For each byte, the number of its class's bit. */
const CLASS_NUMBERS = memory.data(256)

/** What turns a lower-case letter into upper case; 0 when case matters. */
let caseBit: u8 = 0

function define(letter: u8, letterClass: u8): void {
  store<u8>(CLASSES + letter - 0x40, letterClass ^ OTHER)
  store<u8>(CLASS_NUMBERS + letter, ctz<u32>(letterClass))
  store<u8>(CLASS_NUMBERS + letter + caseBit, ctz<u32>(letterClass))
}

export function defineClasses(caseSensitive: bool): void {
  caseBit = caseSensitive ? 0 : 0x20
  memory.fill(CLASS_NUMBERS, <u8>ctz<u32>(OTHER), 256)
  define(0x41, A)
  define(0x43, C)
  define(0x47, G)
  define(0x4e, N)
  define(0x54, T)
  define(0x55, U)
}

// @ts-expect-error: decorator
@inline
export function foldCase(letters: v128): v128 {
  const isLower = i8x16.lt_u(i8x16.sub(letters, i8x16.splat(0x61)), i8x16.splat(26))
  return i8x16.sub(letters, v128.and(isLower, i8x16.splat(caseBit)))
}

// @ts-expect-error: decorator
@inline
export function classify(folded: v128): v128 {
  const low = i8x16.swizzle(v128.load(CLASSES), i8x16.sub(folded, i8x16.splat(0x40)))
  const high = i8x16.swizzle(v128.load(CLASSES, 16), i8x16.sub(folded, i8x16.splat(0x50)))
  return v128.xor(v128.or(low, high), i8x16.splat(OTHER))
}

/** A bit for each of sixteen letters that is not A, C, G, T or U. */
export function nonBasesIn(letters: v128): u32 {
  return i8x16.bitmask(i8x16.gt_u(classify(foldCase(letters)), i8x16.splat(U)))
}

export function classNumberOf(letter: u8): usize {
  return load<u8>(CLASS_NUMBERS + letter)
}
