import { encodeUtf8 } from '../../format/bytes/encoding.js'
import { createTableKernel } from '../../kernel/table.js'
import type { Entries } from '../entries.js'
import { KEY_ALPHABETS, keyWords, type TableShape } from '../shape.js'
import { Columns, subEntries } from './columns.js'

/**
 * A table as text: `tsv` is `KMER<tab>count`; `fasta` is `>count` over the k-mer; `json` is one array of
 * `{ kmer, count }`; `numeric` is `code<tab>count`, with the first letter in the code's highest bits.
 *
 * @category Tables
 */
export type TableTextFormat = 'tsv' | 'fasta' | 'json' | 'numeric'

export const TEXT_FORMATS = ['tsv', 'fasta', 'json', 'numeric'] as const

/** What stands in square brackets is written only for a table with extensions. */
const TEMPLATES = {
  tsv: '$kmer\t$count[\t$extensions]\n',
  fasta: '>$count[ $extensions]\n$kmer\n',
  json: ',\n  {\n    "kmer": "$kmer",\n    "count": $count[,\n    "extensions": "$extensions"]\n  }',
  numeric: '$code\t$count[\t$extensions]\n',
  query: '$kmer $count\n',
}

/** The parts of a template, as `kernel/assembly/table/text.ts` reads them. */
const FIELDS = ['end', 'bases', 'residues', 'code', 'count', 'extensions']
const PART_BYTES = 32

/** 64 letters, 16 digits and 9 characters of extensions, beside the template's own text. */
const MAX_FIELD_BYTES = 89

/** Few enough that they and their text stay in the second-level cache. */
const STAGE_ENTRIES = 4096

function compileTemplate(template: string, shape: TableShape): Uint8Array {
  const pieces = `${template}$end`
    .replace(/\[([^\]]*)\]/, shape.extensions ? '$1' : '')
    .replace('$kmer', () => (shape.alphabet === 'dna' ? '$bases' : '$residues'))
  const parts = [...pieces.matchAll(/([^$]*)\$([a-z]+)/g)]
  const bytes = new Uint8Array(parts.length * PART_BYTES)
  parts.forEach(([, text, field], index) => {
    bytes.set(encodeUtf8(text!), index * PART_BYTES)
    bytes.set([text!.length, FIELDS.indexOf(field!)], (index + 1) * PART_BYTES - 2)
  })
  return bytes
}

/** Renders entries in any number of pieces, on any thread. A `TextJoiner` makes one document of them. */
export class TextRenderer {
  readonly #kernel = createTableKernel()
  readonly #shape: TableShape
  readonly #isReversed: boolean
  readonly #stage: Columns
  readonly #letters: number
  readonly #template: number
  readonly #maxEntryBytes: number
  readonly #output: number

  /** `reversed` says that the keys hold their letters back to front, as they do when sorted in colex order. */
  constructor(shape: TableShape, format: keyof typeof TEMPLATES, { reversed = false } = {}) {
    this.#shape = shape
    this.#isReversed = reversed
    this.#stage = new Columns(this.#kernel, shape, STAGE_ENTRIES)
    this.#letters = this.#kernel.store(encodeUtf8(KEY_ALPHABETS.protein.letters.padEnd(32, 'X')))
    this.#template = this.#kernel.store(compileTemplate(TEMPLATES[format], shape))
    this.#maxEntryBytes = TEMPLATES[format].length + MAX_FIELD_BYTES
    this.#output = this.#kernel.reserve(0)
  }

  /** The text is lent until the next call. */
  render(entries: Entries): Uint8Array<ArrayBuffer> {
    const { k, alphabet } = this.#shape
    const { exports } = this.#kernel
    const stage = this.#stage.address
    let written = 0
    for (let start = 0; start < entries.length; start += STAGE_ENTRIES) {
      const length = Math.min(STAGE_ENTRIES, entries.length - start)
      this.#kernel.release(this.#output)
      this.#kernel.reserve(written + length * this.#maxEntryBytes)
      this.#stage.set(subEntries(entries, keyWords(this.#shape), start, start + length))
      if (this.#isReversed) exports.reverseKeys(stage, length, k, KEY_ALPHABETS[alphabet].bits)
      written += exports.renderText(stage, length, k, this.#letters, this.#template, this.#output + written)
    }
    return this.#kernel.bytes(this.#output, written)
  }
}

const OPENING_BRACKET = 0x5b

/** Passes rendered pieces on in order. Every JSON entry is rendered after a comma; the first becomes `[`. */
export class TextJoiner {
  readonly #isJson: boolean
  #isEmpty = true

  constructor(format: TableTextFormat) {
    this.#isJson = format === 'json'
  }

  /** Returns `piece` itself, perhaps changed. */
  next<Piece extends Uint8Array>(piece: Piece): Piece {
    if (this.#isJson && this.#isEmpty && piece.length > 0) piece[0] = OPENING_BRACKET
    this.#isEmpty &&= piece.length === 0
    return piece
  }

  end(): Uint8Array<ArrayBuffer> {
    return encodeUtf8(this.#isJson ? (this.#isEmpty ? '[]\n' : '\n]\n') : '')
  }
}
