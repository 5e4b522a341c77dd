import { PolymericError } from '../../error.js'
import type { KmerAlphabet, StrandMode } from '../shape.js'
import type { StoredTable } from './file/stored.js'

/**
 * What a table from outside must be. What is given is checked, and becomes part of the table's type.
 *
 * @category Tables
 */
export interface ExpectedTable<K extends number, A extends KmerAlphabet, S extends StrandMode> {
  readonly k?: K | undefined
  readonly alphabet?: A | undefined
  readonly strand?: S | undefined
}

export function requireExpected(
  stored: StoredTable,
  expected: ExpectedTable<number, KmerAlphabet, StrandMode>,
): StoredTable {
  for (const field of ['k', 'alphabet', 'strand'] as const) {
    const [wanted, actual] = [expected[field], stored.shape[field]]
    if (wanted === undefined || wanted === actual) continue
    throw new PolymericError('incompatible_tables', `the table's ${field} is ${actual}, not ${wanted}`, {
      file: stored.source.file,
    })
  }
  return stored
}
