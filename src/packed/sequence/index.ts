import type { Codec, LetterOf } from '../codec/codec.js'
import * as members from './members.js'

export declare const packed: unique symbol

/**
 * A sequence of any length in `codec.bits` bits for each symbol. It is immutable, so slices share its memory.
 * It iterates as letters.
 *
 * @category Packed sequences
 */
export interface Packed<C extends Codec = Codec> extends Iterable<LetterOf<C>> {
  readonly codec: C
  /** The number of symbols. */
  readonly length: number
  /** The letters. */
  toString(): string
  /** @hidden */
  readonly [packed]: true
}

/**
 * What makes, reads and changes a packed sequence. Each function takes the sequence first; leave it out to get a
 * function that takes it last, for `pipe`.
 *
 * @namespace
 * @category Packed sequences
 */
export const Packed: typeof members = members
