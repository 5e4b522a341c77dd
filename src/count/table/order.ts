import { withTableKernel } from '../../kernel/table.js'
import type { Entries } from '../entries.js'
import { KEY_ALPHABETS, keyWords } from '../shape.js'
import { Columns } from './columns.js'
import { keyAt, type KmerOrder } from './layout.js'
import type { StoredTable } from './stored.js'

/** In colex order, the keys hold their letters back to front. */
export const entriesInOrder = (table: StoredTable, order: KmerOrder): Iterable<Entries> =>
  order === 'colex' ? [sortedByLastLetter(table)] : table.entries()

function sortedByLastLetter(table: StoredTable): Entries {
  const { shape, size } = table
  const words = keyWords(shape)
  return withTableKernel((kernel) => {
    const columns = new Columns(kernel, shape, size)
    let filled = 0
    for (const entries of table.entries()) {
      columns.set(entries, filled)
      filled += entries.length
    }
    kernel.exports.reverseKeys(columns.address, size, shape.k, KEY_ALPHABETS[shape.alphabet].bits)
    const { keys, counts, extensions } = columns.entries(0, size)
    const order = Uint32Array.from(counts.keys()).sort((a, b) =>
      keyAt(keys, words, a) < keyAt(keys, words, b) ? -1 : 1,
    )
    return {
      length: size,
      keys: keys.map((_, at) => keys[order[Math.floor(at / words)]! * words + (at % words)]!),
      counts: counts.map((_, at) => counts[order[at]!]!),
      extensions: extensions?.map((_, at) => extensions[order[at]!]!),
    }
  })
}
