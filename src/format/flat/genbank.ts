import { isBlank } from '../bytes/ascii.js'
import { EntryParser, joinWords, type Entry } from './entries.js'
import { GENBANK_BANNER } from './signatures.js'

/** A keyword is indented by three columns at most; what goes on from the line before, by twelve. */
const KEYWORD = /^ {0,3}([A-Z]+)/

export class GenBankParser extends EntryParser {
  protected readonly opening = /^LOCUS(?:\s+|$)(\S*)/
  protected readonly keyword = 'LOCUS'
  #section = ''
  #isInBanner = false

  constructor(file: string) {
    super('genbank', file)
  }

  /** The files of a GenBank release open with a banner, which runs up to the first record. */
  protected override isFiller(line: string): boolean {
    this.#isInBanner ||= line.endsWith(GENBANK_BANNER)
    return this.#isInBanner || super.isFiller(line)
  }

  protected isIrrelevant(first: number | undefined): boolean {
    return isBlank(first) && this.#section !== 'DEFINITION' && this.#section !== 'SOURCE'
  }

  protected annotate(entry: Entry, line: string): void {
    const [head = '', keyword] = KEYWORD.exec(line) ?? []
    this.#isInBanner = false
    this.#section = keyword ?? this.#section
    if (this.#section === 'DEFINITION')
      entry.definition = joinWords(entry.definition, line.slice(head.length).trim())
    else if (this.#section === 'SOURCE')
      entry.organism = joinWords(entry.organism, line.slice(head.length).trim())
    else if (keyword === 'ORIGIN') this.isInSequence = true
  }
}
