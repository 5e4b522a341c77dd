import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { Eq } from 'fp-ts/lib/Eq.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Show } from 'fp-ts/lib/Show.js'
import { requireInteger, requireOneOf, type Failure } from '../../error.js'

declare const brand: unique symbol

/**
 * The bases seen next to a k-mer, as one byte: left A, C, G, T in bits 0 to 3, and right in bits 4 to 7.
 *
 * @category Extensions
 */
export type Extensions = number & { readonly [brand]: true }

/**
 * Before a k-mer's first base, or after its last.
 *
 * @category Extensions
 */
export type ExtensionSide = 'left' | 'right'

/**
 * A base that can extend a k-mer.
 *
 * @category Extensions
 */
export type ExtensionBase = 'A' | 'C' | 'G' | 'T'

const BASES = ['A', 'C', 'G', 'T'] as const
const NONE = 0 as Extensions

const bitOf = (side: ExtensionSide, base: ExtensionBase): number =>
  1 <<
  (BASES.indexOf(requireOneOf('a base', base, BASES)) +
    (requireOneOf('a side', side, ['left', 'right']) === 'left' ? 0 : 4))

const has = (extensions: Extensions, side: ExtensionSide, base: ExtensionBase): boolean =>
  (extensions & bitOf(side, base)) !== 0
const add = (extensions: Extensions, side: ExtensionSide, base: ExtensionBase): Extensions =>
  (extensions | bitOf(side, base)) as Extensions
const bases = (extensions: Extensions, side: ExtensionSide): ExtensionBase[] =>
  BASES.filter((base) => has(extensions, side, base))
const merge = (a: Extensions, b: Extensions): Extensions => (a | b) as Extensions
const show = (extensions: Extensions): string =>
  `${bases(extensions, 'left').join('')}|${bases(extensions, 'right').join('')}`

function reverseComplement(extensions: Extensions): Extensions {
  const nibbles = (extensions >> 4) | ((extensions & 0x0f) << 4)
  const pairs = ((nibbles & 0xcc) >> 2) | ((nibbles & 0x33) << 2)
  return (((pairs & 0xaa) >> 1) | ((pairs & 0x55) << 1)) as Extensions
}

function parse(text: string): Either<Failure<'malformed_extensions'>, Extensions> {
  const match = /^([ACGT]*)\|([ACGT]*)$/.exec(text.toUpperCase())
  if (!match)
    return left({
      _tag: 'malformed_extensions',
      message: `extensions are written as in T|CT, not as '${text}'`,
    })
  const addAll = (start: Extensions, side: ExtensionSide, letters: string) =>
    BASES.reduce((sum, base) => (letters.includes(base) ? add(sum, side, base) : sum), start)
  return right(addAll(addAll(NONE, 'left', match[1]!), 'right', match[2]!))
}

/**
 * Reads, builds and prints the extensions of a k-mer.
 *
 * @namespace
 * @category Extensions
 */
export const Extensions = {
  /** No base on either side. */
  none: NONE,
  /** Reads the left bases, a bar and the right bases, as in `T|CT`. */
  parse,
  /** Throws unless `byte` is a whole number from 0 to 255. */
  fromByte: (byte: number): Extensions => requireInteger('an extensions byte', byte, 0, 255) as Extensions,
  /** The left bases, a bar and the right bases. */
  toString: show,
  /** Whether a base was seen on a side. */
  has,
  /** The same extensions with one more base. */
  add,
  /** The bases of one side, in alphabetical order. */
  bases,
  /** How many bases one side has. */
  count: (extensions: Extensions, side: ExtensionSide): number => bases(extensions, side).length,
  /** The base of a side that has exactly one. */
  sole(extensions: Extensions, side: ExtensionSide): ExtensionBase | undefined {
    const [first, second] = bases(extensions, side)
    return second ? undefined : first
  },
  /** The bases of both. */
  merge,
  /** The same neighbours as the other strand sees them. */
  reverseComplement,
  /** Equal when they have the same bases. */
  Eq: { equals: (a, b) => a === b } as Eq<Extensions>,
  /** Merges, starting from none. */
  Monoid: { concat: merge, empty: NONE } as Monoid<Extensions>,
  /** As `toString`. */
  Show: { show } as Show<Extensions>,
} as const
