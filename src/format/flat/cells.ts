/** More columns than any spreadsheet has. A row is cut off past it, so that its cells cannot exhaust memory. */
export const MAX_COLUMNS = 100_000

/**
 * Splits rows of CSV into cells, a line at a time. Blanks around a cell are dropped, and a quote that does not
 * enclose a whole cell is an ordinary letter.
 */
export class CellSplitter {
  #cells: string[] = []
  /** The text so far of a quoted cell that goes on in the next line. */
  #quoted: string | undefined

  constructor(readonly delimiter: string) {}

  get isInQuotes(): boolean {
    return this.#quoted !== undefined
  }

  /** The cells of the row that this line ends, or nothing if the row goes on. */
  split(line: string): string[] | undefined {
    const cells = this.#cells
    for (let at = 0; at <= line.length && cells.length <= MAX_COLUMNS;) {
      let cell = ''
      while (!this.isInQuotes && line[at] === ' ') at++
      const isQuoted = this.isInQuotes || line[at] === '"'
      if (isQuoted) {
        const start = this.isInQuotes ? at : at + 1
        const close = closingQuote(line, start)
        cell = (this.#quoted ?? '') + line.slice(start, close < 0 ? undefined : close).replaceAll('""', '"')
        this.#quoted = close < 0 ? `${cell}\n` : undefined
        if (close < 0) return undefined
        at = close + 1
      }
      const found = line.indexOf(this.delimiter, at)
      const end = found < 0 ? line.length : found
      const rest = line.slice(at, end)
      cells.push(!isQuoted ? rest.trim() : rest.trim() === '' ? cell : `"${cell}"${rest.trimEnd()}`)
      at = end + 1
    }
    this.#cells = []
    return cells
  }
}

function closingQuote(line: string, start: number): number {
  let at = line.indexOf('"', start)
  while (at >= 0 && line[at + 1] === '"') at = line.indexOf('"', at + 2)
  return at
}

export const DELIMITERS = [',', ';', '\t', '|']

/** The line as a header row, if some delimiter gives it a `sequence` column. */
export function findHeader(line: string): { delimiter: string; names: string[] } | undefined {
  if (isComment(line) || !/sequence/i.test(line)) return undefined
  for (const delimiter of DELIMITERS) {
    const names = new CellSplitter(delimiter).split(line)?.map((name) => name.trim())
    if (names?.some((name) => name.toLowerCase() === 'sequence')) return { delimiter, names }
  }
  return undefined
}

/** `#` opens a comment, unless it opens a spreadsheet's error value, which stands in a row of data. */
export const isComment = (line: string): boolean => /^#(?!N\/A|[A-Z/0]+[!?])/.test(line)

/** What may stand above a header: a comment, an empty row, a title in one cell, or Excel's `sep=;`. */
export const isPreamble = (line: string): boolean =>
  isComment(line) || /^(?:"[^"]*"|[^,;\t]*)[,;\t "]*$/.test(line.slice(0, LONGEST_PREAMBLE))

const LONGEST_PREAMBLE = 1024

/** A cell that a spreadsheet would run as a formula gets an apostrophe, which makes it text. */
export const delimitedLine = (delimiter: string, cells: readonly (string | number)[]): string =>
  cells
    .map((cell) => (typeof cell === 'string' && /^[=+\-@\t\r]./s.test(cell) ? `'${cell}` : String(cell)))
    .map((cell) =>
      cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell,
    )
    .join(delimiter)
