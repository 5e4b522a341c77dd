/**
 * Files, compression, worker threads and index folders: what needs Node.
 *
 * @module polymeric/node
 */
export type { InputPaths } from './input.js'
export type { Progress, RunOptions } from './run-options.js'

// Records

// Counting

// Tables

// Queries

// Searching

// Taxonomy and SQLite

// Alignments

// Validating

// Transforming
