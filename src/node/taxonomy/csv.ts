import { PolymericError } from '../../error.js'
import type { Chunks } from '../../format/bytes/chunks.js'
import { decodeText } from '../../format/bytes/encoding.js'
import { CellSplitter, DELIMITERS, isComment, isPreamble } from '../../format/flat/cells.js'
import { excerpt } from '../../message.js'
import { RowBuilder } from '../../search/taxonomy/rows.js'
import type { Tree } from '../../search/taxonomy/tree.js'
import { forEachLine } from './lines.js'

const COLUMNS = ['taxid', 'parent', 'taxonomic_rank', 'scientific_name']

interface Header {
  readonly splitter: CellSplitter
  readonly names: readonly string[]
  /** Where each of `COLUMNS` is. */
  readonly places: readonly number[]
}

const columnName = (cell: string): string =>
  cell
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_')

function headerOf(text: string): Header | undefined {
  for (const delimiter of DELIMITERS) {
    const splitter = new CellSplitter(delimiter)
    const names = splitter.split(text)?.map(columnName) ?? []
    const places = COLUMNS.map((column) => names.indexOf(column))
    if (places.some((place) => place >= 0) && names.some((name, place) => name !== '' && place > 0))
      return { splitter, names, places }
  }
  return undefined
}

function headerFault({ names }: Header): string | undefined {
  const missing = COLUMNS.filter((column) => !names.includes(column))
  if (missing.length > 0) return `the header has no column named ${missing.join(' or ')}`
  const repeated = COLUMNS.find((column) => names.indexOf(column) !== names.lastIndexOf(column))
  return repeated && `two columns are named ${repeated}`
}

/** `code` is for a table whose first taxid has none. */
export async function readTaxonomyCsv(text: Chunks, file: string, code: string): Promise<Tree> {
  const rows = new RowBuilder(code, (line) => ({ file, line }))
  const malformed = (reason: string, line: number): PolymericError =>
    new PolymericError('malformed_input', reason, { file, line })
  const expected = `not a taxonomy: expected a taxdump, annotated sequences, or CSV with the columns ${COLUMNS.join(', ')}`
  let header: Header | undefined

  function seekHeader(row: string, line: number): void {
    header = isComment(row) ? undefined : headerOf(row)
    const fault = header
      ? headerFault(header)
      : isPreamble(row)
        ? undefined
        : `${expected}, but found ${excerpt(row)}`
    if (fault) throw malformed(fault, line)
  }

  function addRow({ splitter, names, places }: Header, row: string, line: number): void {
    const cells = splitter.split(row)
    if (!cells) throw malformed('a quote is not closed on its line', line)
    if (cells.every((cell) => cell === '')) return
    if (cells.length <= Math.max(...places) || cells.slice(names.length).some((cell) => cell !== ''))
      throw malformed(`the header has ${names.length} columns, but this row has ${cells.length}`, line)
    const [taxid = '', parent = '', rank = '', name = ''] = places.map((place) => cells[place]!.trim())
    const repeatsHeader = taxid.toLowerCase() === 'taxid'
    if (!repeatsHeader) rows.add({ taxid, parent, rank, name }, line)
  }

  await forEachLine(text, file, (bytes, start, end, line) => {
    const row = decodeText(bytes.subarray(start, end))
    if (!header) seekHeader(row, line)
    else if (!isComment(row)) addRow(header, row, line)
  })
  if (!header) throw malformed(expected, 1)
  return rows.build()
}
