import { Field, fieldOf, type RecordBatch } from '../../format/batch.js'
import { ByteWriter } from '../../format/bytes/byte-writer.js'
import { decodeText } from '../../format/bytes/encoding.js'
import { writeId } from '../../format/record/fields.js'
import type { HitRun } from '../select/runs.js'
import { PIECE_BYTES } from './buffers.js'
import { inlineText, isPlainText, jsonText, tsvCell } from './cells.js'
import { type EntryMap, entryOf, HitCounter, type HitCounts, NO_ENTRY } from './hit-counter.js'

const ESCAPERS = { tsv: tsvCell, json: jsonText, inline: inlineText }

type HitField =
  'file' | 'baseName' | 'id' | 'title' | 'entry' | 'strand' | 'start' | 'end' | 'errors' | 'match' | 'mate'

/** The row of one hit. */
export interface RowTemplate {
  /** The text around the fields, so one more than there are of them. */
  readonly texts: readonly string[]
  readonly fields: readonly HitField[]
  readonly escaping: keyof typeof ESCAPERS
}

/** Lets a row be written as it will look: row('tsv')`${'id'}\t${'start'}\n`. */
export const row =
  (escaping: RowTemplate['escaping']) =>
  (texts: TemplateStringsArray, ...fields: HitField[]): RowTemplate => ({
    texts: [...texts],
    fields,
    escaping,
  })

export interface LogSetup {
  /** What the log calls the things that it lists and counts. */
  readonly names: readonly string[]
  readonly entries?: EntryMap | undefined
  /** One for each file that the log goes to. */
  readonly rows: readonly RowTemplate[]
}

export interface LogPiece {
  readonly rows: readonly Uint8Array[]
  readonly counts: HitCounts
}

export const baseName = (path: string): string => path.slice(path.search(/[^/\\]*$/))

const encoder = /* @__PURE__ */ new TextEncoder()
const RECORD_FIELDS: readonly HitField[] = ['file', 'baseName', 'id', 'title']
const STRAND_SIGNS = [0x2b, 0x2d]

class RowWriter {
  readonly out = new ByteWriter()
  readonly #escape: (text: string) => string
  readonly #texts: Uint8Array[]
  readonly #names: Uint8Array[]
  readonly #files = new Map<string, Uint8Array>()
  readonly #id = new ByteWriter()
  /** How many of the first fields tell of the record, and so are the same for all its hits. */
  readonly #headFields: number

  constructor(
    private readonly template: RowTemplate,
    names: readonly string[],
  ) {
    this.#headFields = template.fields.findIndex((field) => !RECORD_FIELDS.includes(field))
    this.#escape = ESCAPERS[template.escaping]
    this.#texts = template.texts.map((text) => encoder.encode(text))
    this.#names = names.map((name) => encoder.encode(this.#escape(name)))
  }

  write(run: HitRun, entries: EntryMap | undefined): void {
    const { out } = this
    const headStart = out.length
    let headLength = -1
    for (let hit = run.from; hit < run.to; hit++) {
      const entry = entryOf(entries, run, hit)
      if (entry === NO_ENTRY) continue
      if (headLength < 0) {
        out.write(this.#texts[0]!)
        this.#writeFields(0, this.#headFields, run, hit, entry)
        headLength = out.length - headStart
      } else {
        out.reserve(headLength)
        out.bytes.copyWithin(out.length, headStart, headStart + headLength)
        out.length += headLength
      }
      this.#writeFields(this.#headFields, this.template.fields.length, run, hit, entry)
    }
  }

  #writeFields(from: number, to: number, run: HitRun, hit: number, entry: number): void {
    for (let at = from; at < to; at++) {
      this.#writeField(this.template.fields[at]!, run, hit, entry)
      const text = this.#texts[at + 1]!
      if (text.length === 1) this.out.byte(text[0]!)
      else this.out.write(text)
    }
  }

  #writeField(field: HitField, { batch, index, hits, mate }: HitRun, hit: number, entry: number): void {
    const { out } = this
    switch (field) {
      case 'file':
      case 'baseName':
        out.write(this.#fileName(batch, field))
        break
      case 'id':
        this.#id.clear()
        writeId(this.#id, batch, index)
        this.#writeText(this.#id.bytes, 0, this.#id.length)
        break
      case 'title':
        this.#writeText(
          batch.bytes,
          fieldOf(batch, index, Field.titleStart),
          fieldOf(batch, index, Field.titleEnd),
        )
        break
      case 'entry':
        out.write(this.#names[entry]!)
        break
      case 'strand':
        out.byte(STRAND_SIGNS[hits.strand[hit]!]!)
        break
      case 'match': {
        const letters = fieldOf(batch, index, Field.sequenceStart)
        this.#writeText(batch.bytes, letters + hits.start[hit]!, letters + hits.end[hit]!)
        break
      }
      case 'mate':
        out.integer(mate + 1)
        break
      case 'start':
        out.integer(hits.start[hit]!)
        break
      case 'end':
        out.integer(hits.end[hit]!)
        break
      case 'errors':
        out.integer(hits.errors[hit]!)
        break
    }
  }

  #fileName({ file }: RecordBatch, field: HitField): Uint8Array {
    let name = this.#files.get(file)
    if (!name)
      this.#files.set(file, (name = encoder.encode(this.#escape(field === 'file' ? file : baseName(file)))))
    return name
  }

  #writeText(bytes: Uint8Array, start: number, end: number): void {
    if (isPlainText(bytes, start, end)) this.out.write(bytes, start, end)
    else this.out.text(this.#escape(decodeText(bytes.subarray(start, end))))
  }
}

/** Writes the rows of a hit log, and counts them. Each thread has its own. */
export class HitLogger {
  readonly #counter: HitCounter
  readonly #writers: RowWriter[]

  constructor(private readonly setup: LogSetup) {
    this.#counter = new HitCounter(setup.names.length, { entries: setup.entries })
    this.#writers = setup.rows.map((template) => new RowWriter(template, setup.names))
  }

  get isFull(): boolean {
    return this.#writers[0]!.out.length >= PIECE_BYTES
  }

  add(run: HitRun): void {
    this.#counter.add(run)
    for (const writer of this.#writers) writer.write(run, this.setup.entries)
  }

  /** All since the last call; lent until the next hit is added. */
  take(): LogPiece {
    const rows = this.#writers.map(({ out }) => out.view())
    for (const { out } of this.#writers) out.clear()
    return { rows, counts: this.#counter.take() }
  }
}
