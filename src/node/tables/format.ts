import { ORDERS, type KmerOrder } from '../../count/table/file/layout.js'
import { TEXT_FORMATS, type TableTextFormat } from '../../count/table/text.js'
import { invalidArgument, requireOneOf } from '../../error.js'
import { checkTsvName } from '../../format/record/write-options.js'
import { compressionOfName } from '../compression/compress.js'

/**
 * A `.kmers` file, or text.
 *
 * @category Tables
 */
export type TableFormat = TableTextFormat | 'kmers'

export const TABLE_FORMATS = [...TEXT_FORMATS, 'kmers'] as const

/** How a table is written. */
export interface TableLayout {
  /** By default the output's name decides: `.kmers`, `.tsv`, `.txt`, `.json`, `.fa`. */
  readonly format?: TableFormat | undefined
  /** The order of text; by default `lexicographic`. */
  readonly order?: KmerOrder | undefined
}

const FORMATS_BY_NAME = [
  [/\.kmers$/i, 'kmers'],
  [/\.(?:tsv|txt)$/i, 'tsv'],
  [/\.json$/i, 'json'],
  [/\.(?:fa|fasta|fna|faa)$/i, 'fasta'],
] as const

/** `fallback` is for a name that says nothing. */
export function chooseTableFormat(
  path: string,
  layout: TableLayout,
  fallback: TableFormat = 'tsv',
): { format: TableFormat; order: KmerOrder } {
  const { stem, compression } = compressionOfName(path)
  const named = FORMATS_BY_NAME.find(([pattern]) => pattern.test(stem))?.[1]
  if ((layout.format ?? named) === undefined) checkTsvName(path)
  const format = requireOneOf('format', layout.format ?? named ?? fallback, TABLE_FORMATS)
  const order = requireOneOf('order', layout.order ?? 'lexicographic', ORDERS)
  if (format === 'kmers' && order === 'colex')
    throw invalidArgument('a .kmers file has one order; colex is for text')
  if (format === 'kmers' && compression !== 'none')
    throw invalidArgument('a .kmers file is compact already, and could not be queried if compressed')
  return { format, order }
}
