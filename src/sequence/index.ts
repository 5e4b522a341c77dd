export { Alphabets } from './alphabets.js'
export type { Alphabet, Molecule } from './alphabets.js'
export type { UnknownCode } from './complement.js'
export { DnaDoubleStrand, RnaDoubleStrand } from './double-strand.js'
export type {
  DoubleStrand,
  DoubleStrandData,
  DoubleStrandError,
  DoubleStrandJson,
  DoubleStrandOptions,
} from './double-strand.js'
export type { ChunkFold, ChunkOptions, Span } from './enumerate.js'
/**
 * io-ts codecs that read sequences from JSON and write them back.
 *
 * @category Sequences
 */
export * as Json from './json.js'
/**
 * Operations on bare letters and strings.
 *
 * @category Sequences
 */
export * as Letters from './letters.js'
export { amino, dna, iupac, rna } from './literals.js'
export type { AlphabetMismatch, Mismatch } from './mismatch.js'
export type { NucleicStrand } from './operations.js'
export type {
  Chunked,
  Chunks,
  IndivisibleLength,
  NotComplementary,
  Plain,
  Polymeric,
  PolymerType,
  Valid,
  ValidationError,
} from './polymeric.js'
export { randomDna } from './random.js'
export type { RandomDnaOptions } from './random.js'
export { Strand } from './strand.js'
export type { StrandData, StrandJson, StrandOptions } from './strand.js'
export { AminoAcid, DnaStrand, Iupac, RnaStrand, Sequence } from './strands.js'
