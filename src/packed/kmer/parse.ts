import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { invalidArgument } from '../../error.js'
import { Dna } from '../codec/built-in.js'
import type { Codec } from '../codec/codec.js'
import { spellingsOf, tablesOf } from '../codec/tables.js'
import {
  characterAt,
  type MismatchedLength,
  mismatchedLength,
  type SequenceTooLong,
  sequenceTooLong,
  type UnrecognisedBase,
  unrecognisedBase,
  type UnrecognisedCode,
  unrecognisedCode,
} from '../errors.js'
import { codesOf, type Kmer, kmerOfCodes, MAX_K, requireK } from './value.js'

/**
 * The length of a literal of up to 900 letters; `number` for any other string.
 *
 * @category K-mers
 */
export type LengthOf<Text extends string, Seen extends 0[] = []> = Text extends ''
  ? Seen['length']
  : Seen['length'] extends 900
    ? number
    : Text extends `${infer First}${infer Rest}`
      ? string extends First
        ? number
        : LengthOf<Rest, [...Seen, 0]>
      : number

/**
 * How text is read into a k-mer or a packed sequence.
 *
 * @category Packed sequences
 */
export interface KmerParseOptions {
  /** Reads a letter that the codec lacks as its other case. */
  readonly ignoreCase?: boolean | undefined
}

/**
 * Why text is not a k-mer.
 *
 * @category Errors
 */
export type KmerParseError = UnrecognisedBase | MismatchedLength | SequenceTooLong

/** Reads a k-mer of bases. A literal's length becomes the k of its type. */
export function parse<Text extends string>(text: Text): Either<KmerParseError, Kmer<Dna, LengthOf<Text>>>
/** Reads a k-mer that must have `k` letters, which puts k in the type of text known only at run time. */
export function parse<C extends Codec, K extends number>(
  text: string,
  codec: C,
  options: KmerParseOptions & { readonly k: K },
): Either<KmerParseError, Kmer<C, K>>
/** Reads a k-mer of any codec. A literal's length becomes the k of its type. */
export function parse<Text extends string, C extends Codec>(
  text: Text,
  codec: C,
  options?: KmerParseOptions,
): Either<KmerParseError, Kmer<C, LengthOf<Text>>>
export function parse(
  text: string,
  codec: Codec = Dna,
  options: KmerParseOptions & { readonly k?: number } = {},
): Either<KmerParseError, Kmer> {
  const k = options.k === undefined ? Math.max(text.length, 1) : requireK(options.k)
  if (text.length !== k) return left(mismatchedLength(k, text.length))
  if (k > MAX_K) return left(sequenceTooLong(k, MAX_K))
  const spellings = spellingsOf(codec, options.ignoreCase)
  const codeOf = tablesOf(codec).codes
  const codes = new Uint8Array(k)
  for (let index = 0; index < k; index++) {
    const letter = text.charCodeAt(index)
    if (!spellings[letter]) return left(unrecognisedBase(codec, characterAt(text, index), index))
    codes[index] = codeOf[letter]!
  }
  return right(kmerOfCodes(codec, k, codes))
}

/** The k-mer of bases whose integer this is, with the first base in the lowest bits. */
export function fromBigInt<K extends number>(
  value: bigint,
  k: K,
): Either<SequenceTooLong | UnrecognisedCode, Kmer<Dna, K>>
/** The k-mer whose integer this is. A symbol's alternative code becomes its primary one. */
export function fromBigInt<K extends number, C extends Codec>(
  value: bigint,
  k: K,
  codec: C,
): Either<SequenceTooLong | UnrecognisedCode, Kmer<C, K>>
export function fromBigInt(
  value: bigint,
  k: number,
  codec: Codec = Dna,
): Either<SequenceTooLong | UnrecognisedCode, Kmer> {
  if (typeof value !== 'bigint' || value < 0n) {
    throw invalidArgument(`a k-mer's integer must be a bigint of at least 0, not ${String(value)}`)
  }
  if (value >> BigInt(requireK(k) * codec.bits) !== 0n) {
    return left(sequenceTooLong(Math.ceil(value.toString(2).length / codec.bits), k))
  }
  const { letters, primary } = tablesOf(codec)
  const codes = codesOf({ codec, k, value })
  const index = codes.findIndex((code) => letters[code] === 0)
  if (index >= 0) return left(unrecognisedCode(codec, codes[index]!, index))
  return right(
    kmerOfCodes(
      codec,
      k,
      codes.map((code) => primary[code]!),
    ),
  )
}
