import { EntryParser, joinWords, type Entry } from './entries.js'

/** How features, references, comments and spacers begin. */
const BULK: readonly (number | undefined)[] = Array.from('FRCX', (letter) => letter.charCodeAt(0))

export class EmblParser extends EntryParser {
  protected readonly opening = /^ID(?:\s+|$)([^\s;]*)/
  protected readonly keyword = 'ID'

  constructor(file: string) {
    super('embl', file)
  }

  protected isIrrelevant(first: number | undefined): boolean {
    return BULK.includes(first)
  }

  protected annotate(entry: Entry, line: string): void {
    if (line.startsWith('DE')) entry.definition = joinWords(entry.definition, line.slice(2).trim())
    else if (line.startsWith('OS')) entry.organism = line.slice(2).trim()
    else if (line.startsWith('SQ')) this.isInSequence = true
  }
}
