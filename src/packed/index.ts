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
export type { Complementary, LetterOf, Maskable } from './codec/codec.js'
export type { CodecDeclaration, SymbolDeclaration } from './codec/declare.js'
export { Codec } from './codec/index.js'
export type { CodonTable, CodonTableDeclaration } from './codon-table.js'
export type { MismatchedLength, SequenceTooLong, UnrecognisedBase, UnrecognisedCode } from './errors.js'
export { KmerHistogram } from './histogram.js'
/**
 * io-ts codecs that read packed sequences and k-mers from JSON and write them back.
 *
 * @category Packed sequences
 */
export * as PackedJson from './json.js'
export type { EntropyOptions } from './kmer/bases.js'
export { Kmer } from './kmer/index.js'
export type { KmerParseError, KmerParseOptions } from './kmer/parse.js'
export type { Minimizer, MinimizerOptions } from './minimizer/minimizers.js'
export { Packed } from './sequence/index.js'
export type { PackedParseOptions } from './sequence/make.js'
export type {
  PackedBackTranslationOptions,
  PackedTranslationError,
  PackedTranslationOptions,
} from './sequence/translate.js'
export { findLowComplexity, type LowComplexityOptions } from './entropy/mask.js'
export { findSuperkmers, type Superkmer, type SuperkmerOptions } from './minimizer/superkmers.js'
export type { Region } from './regions.js'
