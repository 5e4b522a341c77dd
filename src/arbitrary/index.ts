/**
 * Generators of sequences for fast-check, and law checks for your own types and converters.
 *
 * @module polymeric/arbitrary
 */
export { checkConverter, checkPolymeric, type LawOptions } from './laws.js'
export type { LengthConstraints } from './lengths.js'
export { kmer, packed } from './packed.js'
export {
  aminoAcid,
  dnaDoubleStrand,
  dnaStrand,
  geneticCode,
  iupacStrand,
  rnaDoubleStrand,
  rnaStrand,
  strand,
  type StrandConstraints,
} from './text.js'
