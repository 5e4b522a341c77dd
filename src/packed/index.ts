export {
  Amino,
  AminoKeto,
  Dna,
  IupacDna,
  MaskedDna,
  MaskedIupac,
  PurinePyrimidine,
  TextDna,
  WeakStrong,
} from './codec/built-in.js'
export type { Codec, Complementary, LetterOf, Maskable } from './codec/codec.js'
export type { MismatchedLength, SequenceTooLong, UnrecognisedBase, UnrecognisedCode } from './errors.js'
export { Kmer } from './kmer/index.js'
export type { KmerParseError, LengthOf, ParseOptions } from './kmer/parse.js'
