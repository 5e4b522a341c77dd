import { measureDistances } from '../../count/table/algebra/compare.js'
import type { Spectrum } from '../../count/table/file/layout.js'
import { measureSpectrum } from '../../count/table/stats.js'
import type { RunOptions } from '../run-options.js'
import { drive, watched } from './drive.js'
import { openSource, openSources, type TableSource } from './open.js'

/**
 * Reads and checks every byte of a table, and gives the spectrum of the k-mers that it holds.
 *
 * @category Tables
 */
export async function verifyTable(table: TableSource, options: RunOptions = {}): Promise<Spectrum> {
  return drive(measureSpectrum(watched([await openSource(table)], options)[0]!), options)
}

/**
 * The Jaccard distance of every pair of tables, as a matrix. Each table is read once.
 *
 * @category Tables
 */
export async function compareTables(
  tables: readonly TableSource[],
  options: RunOptions = {},
): Promise<number[][]> {
  return drive(measureDistances(watched(await openSources(tables), options)), options)
}
