import { excerpt } from '../../message.js'
import { copyAttributes, type AttributeValue } from '../record/attributes.js'
import { parseNumber } from '../record/json.js'
import { LineParser, ROW_BYTES, sequenceFault } from './line-parser.js'
import { ECOPCR_MARK } from './signatures.js'

/** The columns before the sequence and the definition. `MODE` is `superkingdom` or `kingdom`. */
const VERSION_2 = [
  ...['ac', 'seq_length', 'taxid', 'rank', 'species_taxid', 'species_name', 'genus_taxid', 'genus_name'],
  ...['family_taxid', 'family_name', 'MODE_taxid', 'MODE_name', 'strand'],
  ...['forward_match', 'forward_mismatch', 'forward_tm', 'reverse_match', 'reverse_mismatch', 'reverse_tm'],
  'amplicon_length',
]
const VERSION_1 = VERSION_2.filter((name) => !name.endsWith('_tm'))
const FIRST_TM = VERSION_2.indexOf('forward_tm')

const PRIMER = /^#\s*(direct|reverse)\s+strand oligo[12]\s*:\s*([^\s;]+)/
const MODE = /^#\s*output in (\w+) mode/

/** Well within the entries that a `Map` can hold. */
const MAX_IDS = 16_000_000

export class EcoPcrParser extends LineParser {
  protected readonly lineLimit = ROW_BYTES
  readonly #primers = copyAttributes()
  readonly #repeats = new Map<string, number>()
  #mode = 'superkingdom'
  #isVersion2 = false

  constructor(
    file: string,
    private readonly maxIds = MAX_IDS,
  ) {
    super('ecopcr', file)
  }

  protected parseLine(bytes: Uint8Array, start: number, end: number): void {
    const line = this.decode(bytes, start, end).trim()
    if (line.startsWith('#')) this.#parseComment(line)
    else if (line !== '') this.#parseRow(line)
  }

  protected finish(): void {
    // Every row is complete on its own line.
  }

  #parseComment(line: string): void {
    this.#isVersion2 ||= line.startsWith(ECOPCR_MARK)
    this.#mode = MODE.exec(line)?.[1] ?? this.#mode
    const [, strand, primer] = PRIMER.exec(line) ?? []
    if (primer) this.#primers[strand === 'direct' ? 'forward_primer' : 'reverse_primer'] = primer
  }

  #parseRow(line: string): void {
    const cells = line.split('|', VERSION_2.length + 2)
    const hasTm = this.#isVersion2 || parseNumber(cells[FIRST_TM]?.trim() ?? '') !== undefined
    const columns = hasTm ? VERSION_2 : VERSION_1
    if (cells.length < columns.length + 2) {
      throw this.malformed(`an ecoPCR row has ${columns.length + 2} columns, but this has ${cells.length}`)
    }
    this.checkTitle(line.length - cells[columns.length]!.length)
    const attributes = copyAttributes(this.#primers)
    columns.forEach((column, index) => {
      const name = column.replace('MODE', this.#mode)
      attributes[name] = this.#parseCell(name, cells[index]!.trim())
    })
    const sequence = cells[columns.length]!.trim()
    const fault = sequenceFault(sequence)
    if (fault) throw this.malformed(fault)
    // The definition is the rest of the line, bars and all.
    const definition = line.slice(cells.slice(0, columns.length + 1).join('|').length + 1).trim()
    if (definition) attributes.definition = definition
    this.emit({ id: this.#distinct(cells[0]!.trim()), attributes, sequence, line: this.lineNumber })
  }

  #parseCell(name: string, cell: string): AttributeValue {
    if (name.endsWith('_tm')) return parseNumber(cell) ?? cell
    if (!/(?:length|taxid|mismatch)$/.test(name)) return cell
    if (/^-?\d{1,15}$/.test(cell)) return Number(cell)
    throw this.malformed(`${name} must be a whole number, not ${excerpt(cell)}`)
  }

  #distinct(id: string): string {
    const repeats = this.#repeats.get(id) ?? 0
    if (repeats === 0 && this.#repeats.size === this.maxIds)
      throw this.pastLimit(`there are more than ${this.maxIds} different ids`)
    // The key is a copy, since a slice would keep its whole line in memory.
    this.#repeats.set(structuredClone(id), repeats + 1)
    return repeats === 0 ? id : `${id}_${repeats}`
  }
}
