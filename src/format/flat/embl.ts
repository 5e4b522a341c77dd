import { EntryParser, joinWords, type Entry } from './entries.js'

export class EmblParser extends EntryParser {
  protected readonly opening = /^ID(?:\s+|$)([^\s;]*)/
  protected readonly keyword = 'ID'

  constructor(file: string) {
    super('embl', file)
  }

  protected annotate(entry: Entry, line: string): void {
    if (line.startsWith('DE')) entry.definition = joinWords(entry.definition, line.slice(2).trim())
    else if (line.startsWith('OS')) entry.organism = line.slice(2).trim()
    else if (line.startsWith('SQ')) this.isInSequence = true
  }
}
