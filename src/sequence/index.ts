export { Alphabets } from './alphabets.js'
export type { Alphabet, Molecule, NucleicAcid } from './alphabets.js'
export type { AlphabetMismatch, Mismatch } from './mismatch.js'
export type {
  Chunked,
  Chunks,
  LengthMismatch,
  NotComplementary,
  Polymeric,
  PolymerType,
  Valid,
  ValidationError,
} from './polymeric.js'
export { Strand } from './strand.js'
export type { StrandData, StrandOptions } from './strand.js'
export { AminoAcid, DnaStrand, Iupac, RnaStrand, Sequence } from './strands.js'
