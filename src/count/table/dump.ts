import { requireOneOf } from '../../error.js'
import { ORDERS, type KmerOrder } from './layout.js'
import { entriesInOrder } from './order.js'
import { boundsOf, keepWhere, type CountBounds } from './select.js'
import type { StoredTable } from './stored.js'
import { TEXT_FORMATS, TextJoiner, TextRenderer, type TableTextFormat } from './text.js'

/**
 * How a table is written as text, and which of its k-mers.
 *
 * @category Tables
 */
export interface TableTextOptions extends CountBounds {
  /** `tsv` by default. */
  readonly format?: TableTextFormat | undefined
  /** `lexicographic` by default, which is what `sort` and `join` expect. */
  readonly order?: KmerOrder | undefined
}

/** A table's text, in lent pieces. */
export function* dumpTable(table: StoredTable, options: TableTextOptions): Generator<Uint8Array> {
  const format = requireOneOf('format', options.format ?? 'tsv', TEXT_FORMATS)
  const order = requireOneOf('order', options.order ?? 'lexicographic', ORDERS)
  const { minCount, maxCount } = boundsOf(options)
  const renderer = new TextRenderer(table.shape, format, { reversed: order === 'colex' })
  const joiner = new TextJoiner(format)
  for (const entries of entriesInOrder(table, order)) {
    const { counts } = entries
    const isWithin = (index: number) => counts[index]! >= minCount && counts[index]! <= maxCount
    const kept = minCount > 1 || maxCount < Infinity ? keepWhere(table.shape, entries, isWithin) : entries
    yield joiner.next(renderer.render(kept))
  }
  yield joiner.end()
}
