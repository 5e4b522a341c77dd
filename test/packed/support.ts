import fc from 'fast-check'
import {
  Amino,
  AminoKeto,
  Codec,
  Dna,
  IupacDna,
  Kmer,
  MaskedDna,
  MaskedIupac,
  orThrow,
  Packed,
} from '../../src/index.js'
import { PurinePyrimidine, TextDna, WeakStrong } from '../../src/index.js'

export const packed = (text, codec = Dna) => orThrow(Packed.parse(text, codec))
export const kmer = (text, codec = Dna) => orThrow(Kmer.parse(text, codec))
export const texts = (values) => Array.from(values, String)
/** Codes at both ends of the range, so that every bit of a symbol is used. */
const ofWidth = (bits) =>
  Codec.define({
    name: `Width${bits}`,
    symbols: [0, 1, 2 ** (bits - 1), 2 ** bits - 2, 2 ** bits - 1].map((code, i) => ({
      name: 'a~Z!x'[i],
      code,
    })),
    complement: { a: 'x', '~': '!', Z: 'Z' },
  })

export const CODECS = [
  Dna,
  IupacDna,
  Amino,
  TextDna,
  MaskedDna,
  MaskedIupac,
  WeakStrong,
  PurinePyrimidine,
  AminoKeto,
].concat([3, 6, 7, 8].map(ofWidth))

export const lettersOf = (codec) =>
  [...new Set(Array.from({ length: 256 }, (_, code) => codec.decode(code)))].filter(Boolean)

export const textOf = (codec, minLength = 0, maxLength = 150) =>
  fc.string({ unit: fc.constantFrom(...lettersOf(codec)), minLength, maxLength, size: 'max' })

/** A slice that starts anywhere in a byte, with other symbols on both sides of it. */
export const sliceOf = (codec, minLength = 0) =>
  fc
    .tuple(textOf(codec, 0, 9), textOf(codec, minLength), textOf(codec, 0, 9))
    .map(([before, text, after]) => ({
      text,
      sequence: Packed.slice(
        packed(before + text + after, codec),
        before.length,
        before.length + text.length,
      ),
    }))

export const forAnyCodec = (arbitraries, check, codecs = CODECS) =>
  fc.assert(
    fc.property(
      fc.constantFrom(...codecs).chain((codec) => fc.tuple(fc.constant(codec), ...arbitraries(codec))),
      (values) => void check(...values),
    ),
    { numRuns: 200 },
  )

export const complemented = (text, codec) =>
  Array.from(text, (letter) => codec.decode(codec.complement(codec.encode(letter)))).join('')

export const integerOf = (text, codec) =>
  [...text].reduceRight((sum, letter) => (sum << BigInt(codec.bits)) + BigInt(codec.encode(letter)), 0n)
