import { LIMITS } from '../../limits.js'
import { excerpt } from '../../message.js'
import { isBlank, isDigit } from '../bytes/ascii.js'
import { ByteWriter } from '../bytes/byte-writer.js'
import { LineParser } from './line-parser.js'

/** What is kept of the lines before an entry's sequence. */
export interface Entry {
  readonly id: string
  readonly line: number
  definition: string
  organism: string
  taxid: number
}

/** The root of NCBI's taxonomy. */
const NO_TAXON = 1
const TAXON = /^(?:FT)?\s+\/db_xref="taxon:(\d{1,15})"/

/** Whether `/d` follows the line's code and indentation. */
function mayNameTaxon(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start + 2
  while (at < end && isBlank(bytes[at])) at++
  return bytes[at] === 0x2f && bytes[at + 1] === 0x64
}

/** What GenBank and EMBL share: an opening line, annotations, numbered lines of letters, and `//`. */
export abstract class EntryParser extends LineParser {
  protected readonly lineLimit = LIMITS.titleBytes
  /** Matches an entry's first line, and captures its id. */
  protected abstract readonly opening: RegExp
  /** The word that such a line starts with. */
  protected abstract readonly keyword: string
  protected isInSequence = false
  #entry: Entry | undefined
  readonly #letters = new ByteWriter()

  /** Takes a line of an entry that is not sequence, and sets `isInSequence` if the sequence comes next. */
  protected abstract annotate(entry: Entry, line: string): void

  /** Whether an annotation that starts with this byte says nothing that is kept. Most need not be decoded. */
  protected abstract isIrrelevant(first: number | undefined): boolean

  /** Whether a line may stand outside an entry. */
  protected isFiller(line: string): boolean {
    return line === ''
  }

  protected parseLine(bytes: Uint8Array, start: number, end: number): void {
    const first = bytes[start]
    if (this.isInSequence && (isBlank(first) || isDigit(first))) this.#addLetters(bytes, start, end)
    else if (!this.#entry) this.#open(this.decode(bytes, start, end).trimEnd())
    else if (this.isInSequence || !this.isIrrelevant(first) || mayNameTaxon(bytes, start, end)) {
      const line = this.decode(bytes, start, end).trimEnd()
      if (line === '//') this.#close(this.#entry)
      else if (line !== '') this.#extend(this.#entry, line)
    }
  }

  protected finish(): void {
    if (this.#entry) throw this.#cutShort(this.#entry, 'the input ends')
  }

  #open(line: string): void {
    const id = this.opening.exec(line)?.[1]
    if (id === undefined) {
      if (this.isFiller(line)) return
      throw this.malformed(`expected a record's ${this.keyword} line, but found ${excerpt(line)}`)
    }
    if (id === '') throw this.malformed(`the ${this.keyword} line names no record`)
    this.#entry = { id, line: this.lineNumber, definition: '', organism: '', taxid: NO_TAXON }
  }

  #extend(entry: Entry, line: string): void {
    if (this.opening.test(line)) throw this.#cutShort(entry, `line ${this.lineNumber} begins another`)
    if (this.isInSequence && !line.startsWith('CONTIG')) {
      throw this.malformed(`expected more sequence or //, but found ${excerpt(line)}`)
    }
    this.isInSequence = false
    const taxid = TAXON.exec(line)?.[1]
    if (taxid !== undefined) entry.taxid = Number(taxid)
    this.annotate(entry, line)
    this.checkTitle(entry.definition.length + entry.organism.length, entry.line)
  }

  #close({ id, line, definition, organism, taxid }: Entry): void {
    const attributes = {
      ...(definition && { definition }),
      ...(organism && { scientific_name: organism }),
      taxid,
    }
    this.emit({ id, attributes, sequence: this.#letters.view(), line })
    this.#letters.clear()
    this.#entry = undefined
    this.isInSequence = false
  }

  #addLetters(line: Uint8Array, start: number, end: number): void {
    const letters = this.#letters
    letters.reserve(end - start)
    const { bytes } = letters
    let { length } = letters
    for (let at = start; at < end; at++) {
      const code = line[at]!
      if (((code | 0x20) - 0x61) >>> 0 < 26) bytes[length++] = code
    }
    letters.length = length
    if (length > LIMITS.recordBytes) throw this.tooLong('the record', LIMITS.recordBytes, this.#entry?.line)
  }

  #cutShort({ id, line }: Entry, how: string): Error {
    return this.malformed(`record ${excerpt(id)} is cut short: ${how} before its //`, line)
  }
}

export const joinWords = (text: string, more: string): string =>
  text && more ? `${text} ${more}` : text || more
