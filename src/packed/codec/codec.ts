import { invalidArgument } from '../../error.js'
import type { Codec } from './index.js'

export type { Codec }

/**
 * A codec whose symbols pair up, as bases do.
 *
 * @category Packed sequences
 */
export interface Complementary {
  /** The code of a symbol's partner. */
  complement(code: number): number
}

/**
 * A codec that has a masked form of its symbols, usually printed in lower case.
 *
 * @category Packed sequences
 */
export interface Maskable {
  /** The code of a symbol's masked form; a masked symbol stays as it is. */
  mask(code: number): number
  /** The code of a symbol's plain form; a plain symbol stays as it is. */
  unmask(code: number): number
}

/**
 * The letters that a codec prints: `LetterOf<Dna>` is `'A' | 'C' | 'G' | 'T'`.
 *
 * @category Packed sequences
 */
export type LetterOf<C extends Codec> = NonNullable<ReturnType<C['decode']>>

/** Asks nothing of a value whose codec has these letters, and is `never` for any other. */
export type Reads<C extends Codec, Letter> = [Letter] extends [LetterOf<C>] ? unknown : never

/** By name, not by identity: a program may hold both the ESM and the CommonJS copy of a built-in codec. */
export const isSameCodec = (first: Codec, second: Codec): boolean =>
  first === second || (first.name === second.name && first.bits === second.bits)

export function requireSameCodec(first: Codec, second: Codec): void {
  if (!isSameCodec(first, second)) throw invalidArgument(`${first.name} and ${second.name} do not mix`)
}
