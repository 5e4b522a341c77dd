import type { Failure } from '../error.js'
import { quoteCharacter } from '../sequence/text.js'
import type { Codec } from './codec/codec.js'

/**
 * The first character that a codec does not read.
 *
 * @category Errors
 */
export interface UnrecognisedBase extends Failure<'unrecognised_base'> {
  readonly symbol: string
  readonly index: number
}

/**
 * Bits that are no symbol of the codec.
 *
 * @category Errors
 */
export interface UnrecognisedCode extends Failure<'unrecognised_code'> {
  readonly code: number
  readonly index: number
}

/**
 * A length, in symbols, other than the one needed.
 *
 * @category Errors
 */
export interface MismatchedLength extends Failure<'mismatched_length'> {
  readonly expected: number
  readonly actual: number
}

/**
 * More symbols than there is room for.
 *
 * @category Errors
 */
export interface SequenceTooLong extends Failure<'sequence_too_long'> {
  readonly actual: number
  readonly maximum: number
}

export const unrecognisedBase = (codec: Codec, symbol: string, index: number): UnrecognisedBase => ({
  _tag: 'unrecognised_base',
  message: `${quoteCharacter(symbol)} at index ${index} is not a letter of ${codec.name}`,
  symbol,
  index,
})

export const unrecognisedCode = (codec: Codec, code: number, index: number): UnrecognisedCode => ({
  _tag: 'unrecognised_code',
  message: `the code ${code} at index ${index} is not a symbol of ${codec.name}`,
  code,
  index,
})

export const mismatchedLength = (expected: number, actual: number): MismatchedLength => ({
  _tag: 'mismatched_length',
  message: `expected a length of ${expected}, not ${actual}`,
  expected,
  actual,
})

export const sequenceTooLong = (actual: number, maximum: number): SequenceTooLong => ({
  _tag: 'sequence_too_long',
  message: `${actual} symbols do not fit where there is room for ${maximum}`,
  actual,
  maximum,
})

/** The whole character at `index`, so that a message never shows half of a surrogate pair. */
export const characterAt = (text: string | Uint8Array, index: number): string =>
  String.fromCodePoint(typeof text === 'string' ? text.codePointAt(index)! : text[index]!)
