import { type Either, left, mapLeft, right } from 'fp-ts/lib/Either.js'
import { invalidArgument, requireInteger } from '../../error.js'
import { Dna } from '../codec/built-in.js'
import type { Codec, LetterOf } from '../codec/codec.js'
import { spellingsOf, tablesOf } from '../codec/tables.js'
import { dual } from '../dual.js'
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
import type { KmerParseOptions } from '../kmer/parse.js'
import { type Kmer, kmerOfCodes, requireK } from '../kmer/value.js'
import { byteMapOf } from '../simd/byte-map.js'
import { workbench } from '../simd/workbench.js'
import { Builder, codesIn, packMapped } from './builder.js'
import { open, type Packed, PackedValue } from './value.js'

const WORD_BITS = 64

/**
 * How text is read into a packed sequence.
 *
 * @category Packed sequences
 */
export interface PackedParseOptions extends KmerParseOptions {
  /** Drops what the codec does not read from both ends. Within the sequence it is still an error. */
  readonly trim?: boolean | undefined
}

function trimmed(text: string | Uint8Array, spellings: Uint8Array): [start: number, end: number] {
  const isRead = (index: number): unknown =>
    spellings[typeof text === 'string' ? text.charCodeAt(index) : text[index]!]
  let [start, end] = [0, text.length]
  while (start < end && !isRead(start)) start++
  while (start < end && !isRead(end - 1)) end--
  return [start, end]
}

/** Packs upper-case A, C, G and T. */
export function parse(text: string | Uint8Array): Either<UnrecognisedBase, Packed<Dna>>
/** Packs text or ASCII bytes, or names the first character that the codec does not read. */
export function parse<C extends Codec>(
  text: string | Uint8Array,
  codec: C,
  options?: PackedParseOptions,
): Either<UnrecognisedBase, Packed<C>>
export function parse(
  text: string | Uint8Array,
  codec: Codec = Dna,
  { ignoreCase, trim }: PackedParseOptions = {},
): Either<UnrecognisedBase, Packed> {
  if (typeof text !== 'string' && !ArrayBuffer.isView(text)) {
    throw invalidArgument('a packed sequence is parsed from a string or from bytes')
  }
  const spellings = spellingsOf(codec, ignoreCase)
  const { codes } = tablesOf(codec)
  const toCodes = byteMapOf(codec, spellings, (letter) => (spellings[letter] ? codes[letter] : undefined))
  const [first, end] = trim ? trimmed(text, spellings) : [0, text.length]
  const load = (start: number, count: number): void => workbench().loadLetters(text, first + start, count)
  const refusal = (index: number): UnrecognisedBase =>
    unrecognisedBase(codec, characterAt(text, first + index), first + index)
  return mapLeft(refusal)(packMapped({ length: end - first, load }, toCodes, codec))
}

/** Packs letters that the caller vouches for. */
export function packLetters<C extends Codec>(letters: string, codec: C): Packed<C> {
  const parsed = parse(letters, codec)
  if (parsed._tag === 'Left') throw invalidArgument(parsed.left.message)
  return parsed.right
}

/** Collects letters, such as those that iterating gives, into a sequence. */
export function from<C extends Codec>(letters: Iterable<LetterOf<C>>, codec: C): Packed<C> {
  return packLetters(Array.from(letters).join(''), codec)
}

/** The sequence of no symbols. */
export function empty<C extends Codec>(codec: C): Packed<C> {
  return Builder.withRoom(codec, 0).finish()
}

/** A k-mer's symbols as a sequence. */
export function fromKmer<C extends Codec>(kmer: Kmer<C>): Packed<C> {
  return packLetters(kmer.toString(), kmer.codec)
}

export function kmerAt<C extends Codec, K extends number>(
  sequence: Packed<C>,
  start: number,
  k: K,
): Kmer<C, K> {
  const codes = new Uint8Array(k).map((_, index) => open(sequence).codeAt(start + index))
  return kmerOfCodes(sequence.codec, k, codes)
}

/** The whole sequence as one k-mer, if its length is `k`. */
export const toKmer: {
  <C extends Codec, K extends number>(sequence: Packed<C>, k: K): Either<MismatchedLength, Kmer<C, K>>
  <K extends number>(k: K): <C extends Codec>(sequence: Packed<C>) => Either<MismatchedLength, Kmer<C, K>>
} = /* @__PURE__ */ dual(2, (sequence: Packed, k: number) =>
  sequence.length === requireK(k)
    ? right(kmerAt(sequence, 0, k))
    : left(mismatchedLength(k, sequence.length)),
)

/** The sequence's integer, with the first symbol in the lowest bits, if it fits `bits` (by default 64). */
export const toBigInt: {
  (sequence: Packed, bits?: number): Either<SequenceTooLong, bigint>
  (bits?: number): (sequence: Packed) => Either<SequenceTooLong, bigint>
} = /* @__PURE__ */ dual(1, (sequence: Packed, bits: number = WORD_BITS) => {
  const maximum = Math.floor(requireInteger('bits', bits, 1) / sequence.codec.bits)
  if (sequence.length > maximum) return left(sequenceTooLong(sequence.length, maximum))
  const digits = Array.from(toWords(sequence), (word) => word.toString(16).padStart(WORD_BITS / 4, '0'))
  return right(BigInt(`0x0${digits.reverse().join('')}`))
})

/** A copy of the bits, first symbol lowest, with zeros after the last. */
export function toWords(sequence: Packed): BigUint64Array {
  const { codec, length } = sequence
  const bitCount = length * codec.bits
  const words = new BigUint64Array(Math.ceil(bitCount / WORD_BITS))
  const { bytes } = Builder.withRoom(codec, length).add(sequence).finish().storage
  if (bitCount % 8 > 0) bytes[Math.floor(bitCount / 8)]! &= (1 << (bitCount % 8)) - 1
  new Uint8Array(words.buffer).set(bytes.subarray(0, -1))
  return words
}

/** The first `length` symbols of some words, copied. A symbol's alternative code becomes its primary one. */
export function fromWords<C extends Codec>(
  words: BigUint64Array,
  length: number,
  codec: C,
): Either<SequenceTooLong | UnrecognisedCode, Packed<C>> {
  const maximum = Math.floor((words.length * WORD_BITS) / codec.bits)
  if (requireInteger('length', length, 0) > maximum) return left(sequenceTooLong(length, maximum))
  const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength)
  const raw = new PackedValue(codec, length, { bytes, usedBits: 0 }, 0)
  const { letters, primary } = tablesOf(codec)
  const toPrimary = byteMapOf(codec, primary, (code) => (letters[code] ? primary[code] : undefined))
  const refusal = (index: number): UnrecognisedCode => unrecognisedCode(codec, raw.codeAt(index), index)
  return mapLeft(refusal)(packMapped(codesIn(raw), toPrimary, codec))
}

/** The same letters in another codec, or the first that it does not read. */
export const convert: {
  <To extends Codec>(
    sequence: Packed,
    to: To,
    options?: KmerParseOptions,
  ): Either<UnrecognisedBase, Packed<To>>
  <To extends Codec>(
    to: To,
    options?: KmerParseOptions,
  ): (sequence: Packed) => Either<UnrecognisedBase, Packed<To>>
} = /* @__PURE__ */ dual(2, (sequence: Packed, to: Codec, options: KmerParseOptions = {}) => {
  const { letters } = tablesOf(sequence.codec)
  const spellings = spellingsOf(to, options.ignoreCase)
  const { codes } = tablesOf(to)
  const map = byteMapOf(letters, spellings, (code) =>
    spellings[letters[code]!] ? codes[letters[code]!] : undefined,
  )
  const refusal = (index: number): UnrecognisedBase =>
    unrecognisedBase(to, open(sequence).letterAt(index), index)
  return mapLeft(refusal)(packMapped(codesIn(sequence), map, to))
})
