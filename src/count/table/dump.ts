import { requireOneOf } from '../../error.js'
import type { Entries } from '../entries.js'
import type { TableShape } from '../shape.js'
import { ORDERS, type KmerOrder } from './file/layout.js'
import type { StoredTable } from './file/stored.js'
import { entriesInOrder } from './order.js'
import { TEXT_FORMATS, TextJoiner, TextRenderer, type TableTextFormat } from './text.js'

/**
 * How a table is written as text.
 *
 * @category Tables
 */
export interface TableTextOptions {
  /** `tsv` by default. */
  readonly format?: TableTextFormat | undefined
  /** `lexicographic` by default, which is what `sort` and `join` expect. */
  readonly order?: KmerOrder | undefined
}

/** The text of sorted entries, in lent pieces. In colex order their keys must be reversed. */
export function* renderTable(
  shape: TableShape,
  pieces: Iterable<Entries>,
  { format, order }: { format: TableTextFormat; order: KmerOrder },
): Generator<Uint8Array> {
  const renderer = new TextRenderer(shape, format, { reversed: order === 'colex' })
  const joiner = new TextJoiner(format)
  for (const entries of pieces) yield joiner.next(renderer.render(entries))
  yield joiner.end()
}

export function textOfTable(table: StoredTable, options: TableTextOptions): string {
  const format = requireOneOf('format', options.format ?? 'tsv', TEXT_FORMATS)
  const order = requireOneOf('order', options.order ?? 'lexicographic', ORDERS)
  const decoder = new TextDecoder()
  const pieces = renderTable(table.shape, entriesInOrder(table, order), { format, order })
  return Array.from(pieces, (piece) => decoder.decode(piece)).join('')
}
