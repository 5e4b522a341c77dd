import { inColexOrder } from '../counter/colex.js'
import type { Entries } from '../entries.js'
import type { KmerOrder } from './file/layout.js'
import type { StoredTable } from './file/stored.js'

/** In colex order, the keys hold their letters back to front. */
export const entriesInOrder = (table: StoredTable, order: KmerOrder): Iterable<Entries> =>
  order === 'colex' ? inColexOrder(table.entries(), table.shape, table.size) : table.entries()
