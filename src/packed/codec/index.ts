import * as members from './members.js'

/**
 * How the letters of an alphabet are stored, in 1 to 8 bits each. Values of different codecs are different types.
 *
 * @category Packed sequences
 */
export interface Codec<Name extends string = string, Letter extends string = string> {
  readonly name: Name
  /** The bits that one symbol takes. */
  readonly bits: number
  /** The code of a letter, if the codec reads that letter. */
  encode(letter: string): number | undefined
  /** The letter that a code prints as, if the code is in use. Several codes may give one letter. */
  decode(code: number): Letter | undefined
}

/**
 * What makes codecs of your own, and translations between them.
 *
 * @namespace
 * @category Codecs
 */
export const Codec: typeof members = members
