import { excerpt } from '../../message.js'
import { copyAttributes, isList, isTaxidName, type AttributeValue } from '../record/attributes.js'
import { checkAttributeParts, parseNumber, readBracketed } from '../record/json.js'
import { qualityFault } from '../record/quality.js'
import { CellSplitter, findHeader, isComment, isPreamble, MAX_COLUMNS } from './cells.js'
import { LineParser, ROW_BYTES, sequenceFault } from './line-parser.js'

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

/** How a spreadsheet's row of sums begins. */
const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum):?$/i

const NO_HEADER = 'expected a header row with a column named sequence'

const isMissing = (cell: string): boolean => cell === '' || cell === 'NA'

const isLeftOut = (name: string, cell: string): boolean =>
  name === 'count' ? isMissing(cell) : cell === '' && (name === '' || name === 'definition')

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
  #table: Table | undefined
  #firstPreamble: number | undefined
  /** A row with a line break in a cell spans several lines; faults are reported at its first. */
  #rowLine = 0
  #rowBytes = 0
  #records = 0
  #hasQualities: boolean | undefined

  constructor(file: string) {
    super('csv', file)
  }

  protected parseLine(bytes: Uint8Array, start: number, end: number): void {
    const table = this.#table
    const startsRow = !table?.splitter.isInQuotes
    if (startsRow) [this.#rowLine, this.#rowBytes] = [this.lineNumber, 0]
    this.#rowBytes += end - start + 1
    if (this.#rowBytes > ROW_BYTES) throw this.tooLong('the row (is a quote left open?)', ROW_BYTES)
    const line = this.decode(bytes, start, end)
    if (!table) this.#seekHeader(line)
    // Qualities may begin with the letter that opens a comment.
    else if (!startsRow || !isComment(line) || table.names[0] === 'qualities') this.#extendRow(table, line)
  }

  #extendRow(table: Table, line: string): void {
    const cells = table.splitter.split(line)
    if (!cells) return
    this.#checkWidth(cells)
    const repeatsHeader = table.header.every((name, index) => cells[index] === name)
    if (!repeatsHeader && cells.some((cell) => cell !== '')) this.#parseRow(table, cells)
  }

  protected finish(): void {
    if (this.#table?.splitter.isInQuotes) throw this.malformed('a quote is never closed')
    if (!this.#table && this.#firstPreamble) throw this.malformed(NO_HEADER, this.#firstPreamble)
  }

  protected override at(line = this.#rowLine): { file: string; line: number } {
    return super.at(line)
  }

  #seekHeader(line: string): void {
    const found = findHeader(line)
    if (!found) {
      if (!isPreamble(line)) throw this.malformed(`${NO_HEADER}, but found ${excerpt(line)}`)
      if (line.trim() !== '') this.#firstPreamble ??= this.lineNumber
      return
    }
    const header = found.names
    this.#checkWidth(header)
    const names = header.map((name) => (SPECIAL_NAME.test(name) ? name.toLowerCase() : name))
    const repeated = names.toSorted().find((name, index, sorted) => name !== '' && name === sorted[index + 1])
    if (repeated) throw this.malformed(`two columns are named ${excerpt(repeated)}`)
    const width = names.findLastIndex((name) => name !== '') + 1
    this.#table = { splitter: new CellSplitter(found.delimiter), header, names, width }
  }

  #checkWidth(cells: readonly string[]): void {
    if (cells.length > MAX_COLUMNS) throw this.pastLimit(`the row has more than ${MAX_COLUMNS} columns`)
  }

  #parseRow({ names, width, splitter }: Table, cells: readonly string[]): void {
    if (cells.length < width || cells.slice(names.length).some((cell) => cell !== '')) {
      throw this.malformed(`the header has ${width} columns, but this row has ${cells.length}`)
    }
    const attributes = copyAttributes()
    let id = String(++this.#records)
    let sequence = ''
    let qualityCell = ''
    let titleLength = 0
    for (const [index, cell] of cells.entries()) {
      const name = names[index] ?? ''
      if (name === 'sequence') sequence = cell.replace(/\s+/g, '')
      else if (name === 'qualities') qualityCell = cell.trim()
      else {
        this.checkTitle((titleLength += cell.length))
        if (name === 'id') id = cell.trim()
        else if (!isLeftOut(name, cell)) {
          attributes[name || `column_${index + 1}`] = this.#parseCell(name, cell, splitter.delimiter)
        }
      }
    }
    if (sequence === '' && TOTAL.test(cells.find((cell) => cell !== '') ?? '')) return
    const fault = /^sequence$/i.test(sequence) ? 'a second header, unlike the first' : sequenceFault(sequence)
    if (fault) throw this.malformed(fault)
    const qualities = names.includes('qualities')
      ? this.#parseQualities(qualityCell, sequence.length)
      : undefined
    this.emit({ id, attributes, sequence, qualities, line: this.#rowLine })
  }

  /** The first row says whether the column is in use, so that no input is half FASTQ. */
  #parseQualities(cell: string, length: number): string | undefined {
    this.#hasQualities ??= cell.length === length || !isMissing(cell)
    if (!this.#hasQualities) {
      if (isMissing(cell)) return undefined
      throw this.malformed('this row has qualities, but the first has none')
    }
    const fault = qualityFault(cell, length)
    if (fault) throw this.malformed(fault)
    return cell
  }

  /** The cell's value as JSON if it has one, or else its text. */
  #parseCell(name: string, cell: string, delimiter: string): AttributeValue {
    if (name === 'definition' || isTaxidName(name)) return cell
    if (name === 'count') return this.#parseCount(cell)
    if (JSON_NUMBER.test(cell)) return parseNumber(cell) ?? cell
    if (delimiter === ';' && DECIMAL_COMMA.test(cell)) return parseNumber(cell.replace(',', '.')) ?? cell
    if (WORDS.has(cell)) return WORDS.get(cell) ?? null
    if (!/^["{[]/.test(cell)) return cell
    checkAttributeParts(cell, this.at())
    // The added brackets stand for the title's own braces, which count towards the limit on nesting.
    const { end, value } = readBracketed(`[${cell}]`, 0, 'json', this.at())
    return end === cell.length + 2 && isList(value) && value.length === 1 ? value[0]! : cell
  }

  #parseCount(cell: string): number {
    const digits = /^(-?\d{1,15})(?:[.,]00?)?$/.exec(cell.trim())?.[1]
    if (digits !== undefined) return Number(digits)
    throw this.malformed(`count must be a whole number in plain digits, not ${excerpt(cell)}`)
  }
}
