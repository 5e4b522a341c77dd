/**
 * Files, compression, worker threads and index folders: what needs Node.
 *
 * @module polymeric/node
 */
export type { Compression } from './compression/compress.js'
export type { InputPaths } from './input.js'
export type { RunOptions } from './run-options.js'

// Records
export { readRecords, writeRecords, type ReadRecordsOptions, type WriteRecordsOptions } from './records.js'

// Counting
export { countFiles } from './count/count-files.js'
export { countToFile, type CountToFileOptions } from './count/count-to-file.js'
export type { CountFilesOptions, CountSummary } from './count/stages.js'

// Tables
export * from './tables/index.js'

// Queries
export { readKmerQuery, readQueries } from './queries.js'

// Searching
export * from './search/index.js'

// Taxonomy and SQLite
export { readIdFilter } from './id-list.js'
export { readTaxonomy, type ReadTaxonomyOptions } from './taxonomy/read.js'

// Alignments
export { tagAlignments, type TagAlignmentsOptions } from './alignments/tag.js'

// Validating
export { writeRandomDna, type WriteRandomDnaOptions } from './random.js'
export {
  validateFiles,
  type FileMismatch,
  type ValidateFilesOptions,
  type ValidationSummary,
} from './validate.js'

// Transforming
export { convertFiles, type ConvertFilesOptions } from './transform/convert.js'
export { maskFiles, type MaskFilesOptions } from './transform/mask.js'
export type { TransformSummary } from './transform/run.js'
export { writeSuperkmers, type WriteSuperkmersOptions } from './transform/superkmers.js'
