import { copyAttributes, isList, isTaxidName, type AttributeValue } from '../record/attributes.js'
import { parseJson, parseNumber, readBracketed } from '../record/json.js'
import { qualityFault } from '../record/quality.js'
import { CellSplitter, findHeader, isComment, isPreamble, MOST_COLUMNS } from './cells.js'
import { excerpt, LineParser, ROW_BYTES, sequenceFault } from './lines.js'

/** Names with a meaning, which are therefore known in any letter case. */
const SPECIAL_NAME = /^(?:id|sequence|qualities|definition|count|taxid|.*_taxid)$/i

/** Spreadsheets save `true` and `false` in capitals. */
const WORDS = new Map<string, AttributeValue>([
  ['true', true],
  ['TRUE', true],
  ['false', false],
  ['FALSE', false],
  ['null', null],
])

const JSON_NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?$/
/** `0,5`, but not `1,250`, which may as well be over a thousand. */
const DECIMAL_COMMA = /^-?(?![1-9]\d{0,2},\d{3}$)\d+,\d+(?:[eE][-+]?\d+)?$/

const NO_HEADER = 'expected a header row with a column named sequence'

const isMissing = (cell: string): boolean => cell === '' || cell === 'NA'

interface Table {
  readonly splitter: CellSplitter
  readonly header: readonly string[]
  /** The header's names as they are used; a column without one is `''`. */
  readonly names: readonly string[]
  /** Up to the last column that has a name. */
  readonly width: number
}

export class CsvParser extends LineParser {
  protected readonly lineLimit = ROW_BYTES
  private table: Table | undefined
  private firstPreamble: number | undefined
  private rowLine = 0
  private rowBytes = 0
  private records = 0
  private hasQualities: boolean | undefined

  constructor(file: string) {
    super('csv', file)
  }

  protected parseLine(bytes: Uint8Array, start: number, end: number): void {
    const line = this.decode(bytes, start, end)
    const { table } = this
    if (!table) return this.seekHeader(line)
    if (!table.splitter.isInQuotes) {
      if (isComment(line) && table.names[0] !== 'qualities') return
      this.rowLine = this.lineNumber
      this.rowBytes = 0
    }
    this.rowBytes += end - start + 1
    if (this.rowBytes > ROW_BYTES)
      throw this.tooLong('the row (is a quote left open?)', ROW_BYTES, this.rowLine)
    const cells = table.splitter.split(line)
    if (!cells?.some((cell) => cell !== '')) return
    const repeatsHeader = table.header.every((name, index) => cells[index] === name)
    if (!repeatsHeader) this.parseRow(table, this.checkWidth(cells))
  }

  protected finish(): void {
    if (this.table?.splitter.isInQuotes) throw this.malformed('a quote is never closed', this.rowLine)
    if (!this.table && this.firstPreamble) throw this.malformed(NO_HEADER, this.firstPreamble)
  }

  private seekHeader(line: string): void {
    const found = findHeader(line)
    if (!found) {
      if (!isPreamble(line)) throw this.malformed(`${NO_HEADER}, but found ${excerpt(line)}`)
      if (line.trim() !== '') this.firstPreamble ??= this.lineNumber
      return
    }
    this.rowLine = this.lineNumber
    const header = this.checkWidth(found.names)
    const names = header.map((name) => (SPECIAL_NAME.test(name) ? name.toLowerCase() : name))
    const seen = new Set<string>()
    const repeated = names.find((name) => name !== '' && seen.size === seen.add(name).size)
    if (repeated) throw this.malformed(`two columns are named ${excerpt(repeated)}`)
    const width = names.findLastIndex((name) => name !== '') + 1
    this.table = { splitter: new CellSplitter(found.delimiter), header, names, width }
  }

  private checkWidth(cells: string[]): string[] {
    if (cells.length <= MOST_COLUMNS) return cells
    throw this.pastLimit(`the row has more than ${MOST_COLUMNS} columns`, this.rowLine)
  }

  private parseRow({ names, width, splitter }: Table, cells: readonly string[]): void {
    const line = this.rowLine
    if (cells.length < width || cells.slice(names.length).some((cell) => cell !== '')) {
      throw this.malformed(`the header has ${width} columns, but this row has ${cells.length}`, line)
    }
    const attributes = copyAttributes()
    let id = String(++this.records)
    let sequence = ''
    let qualities: string | undefined
    for (const [index, name] of names.entries()) {
      const cell = cells[index] ?? ''
      if (name === 'id') id = cell.trim()
      else if (name === 'sequence') sequence = cell.replace(/\s+/g, '')
      else if (name === 'qualities') qualities = cell.trim()
      else if (name === 'definition' || isTaxidName(name)) attributes[name] = cell
      else if (name === 'count' && !isMissing(cell)) attributes.count = this.parseCount(cell)
      else if (name !== 'count' && (name || cell)) {
        attributes[name || `column_${index + 1}`] = this.parseCell(cell, splitter.delimiter)
      }
    }
    if (attributes.definition === '') delete attributes.definition
    // A column of qualities that the first row leaves out is empty throughout: no input is half FASTQ.
    this.hasQualities ??=
      qualities !== undefined && (qualities.length === sequence.length || !isMissing(qualities))
    if (!this.hasQualities && qualities !== undefined) {
      if (!isMissing(qualities)) throw this.malformed('this row has qualities, but the first has none', line)
      qualities = undefined
    }
    const fault =
      sequenceFault(sequence) ?? (qualities === undefined ? '' : qualityFault(qualities, sequence.length))
    if (fault) throw this.malformed(fault, line)
    this.emit({ id, attributes, sequence, qualities, line })
  }

  private parseCount(cell: string): number {
    const digits = /^(-?\d{1,15})(?:[.,]00?)?$/.exec(cell.trim())?.[1]
    if (digits !== undefined) return Number(digits)
    throw this.malformed(`count must be a whole number in plain digits, not ${excerpt(cell)}`, this.rowLine)
  }

  /** The cell's value as JSON if it has one, or else its text. */
  private parseCell(cell: string, delimiter: string): AttributeValue {
    if (JSON_NUMBER.test(cell)) return parseNumber(cell) ?? cell
    if (delimiter === ';' && DECIMAL_COMMA.test(cell)) return parseNumber(cell.replace(',', '.')) ?? cell
    if (WORDS.has(cell)) return WORDS.get(cell) ?? null
    if (cell.startsWith('"')) return parseJson(cell).value ?? cell
    if (!cell.startsWith('{') && !cell.startsWith('[')) return cell
    // The title's own braces will add a level.
    const { end, value } = readBracketed(`[${cell}]`, 0, 'json', this.at(this.rowLine))
    return end === cell.length + 2 && isList(value) && value.length === 1 ? value[0]! : cell
  }
}
