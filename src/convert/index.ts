export type { CodonError, ResidueError } from './codons.js'
export { GeneticCode } from './genetic-code.js'
export type { CodonChoice, GeneticCodeOptions, TranslationTable } from './genetic-code.js'
export type { NcbiTableId } from './ncbi.js'
