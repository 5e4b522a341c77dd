import { type Either, isLeft } from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Failure } from '../error.js'
import { type Codec, isSameCodec } from './codec/codec.js'
import { parse as parseKmer, type KmerParseOptions } from './kmer/parse.js'
import { isKmer, type Kmer, requireK } from './kmer/value.js'
import { type PackedParseOptions, parse } from './sequence/make.js'
import { type Packed, PackedValue } from './sequence/value.js'

function fromLetters<A extends Kmer | Packed>(
  name: string,
  is: (value: unknown) => boolean,
  read: (letters: string) => Either<Failure, A>,
): t.Type<A, string> {
  return new t.Type(
    name,
    (value): value is A => is(value),
    (input, context) => {
      if (typeof input !== 'string') return t.failure(input, context)
      const parsed = read(input)
      return isLeft(parsed) ? t.failure(input, context, parsed.left.message) : parsed
    },
    (value) => value.toString(),
  )
}

/** The io-ts codec of a packed sequence. Its JSON is the string of its letters. */
export function sequence<C extends Codec>(codec: C, options?: PackedParseOptions): t.Type<Packed<C>, string> {
  return fromLetters(
    `Packed<${codec.name}>`,
    (value) => value instanceof PackedValue && isSameCodec(codec, value.codec as Codec),
    (letters) => parse(letters, codec, options),
  )
}

/** The io-ts codec of a k-mer. Its JSON is the string of its letters. */
export function kmer<C extends Codec, K extends number>(
  codec: C,
  k: K,
  options?: KmerParseOptions,
): t.Type<Kmer<C, K>, string> {
  return fromLetters(
    `Kmer<${codec.name}, ${requireK(k)}>`,
    (value) => isKmer(value) && value.k === k && isSameCodec(codec, value.codec),
    (letters) => parseKmer(letters, codec, { ...options, k }),
  )
}
