import { Field, fieldOf, type RecordBatch } from '../../format/batch.js'
import { ByteWriter } from '../../format/record/byte-writer.js'
import { decodeText } from '../../format/record/encoding.js'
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
const STRAND_SIGNS = [0x2b, 0x2d]

class RowWriter {
  readonly out = new ByteWriter()
  readonly #escape: (text: string) => string
  readonly #texts: Uint8Array[]
  readonly #names: Uint8Array[]
  readonly #files = new Map<string, Uint8Array>()
  readonly #id = new ByteWriter()

  constructor(
    private readonly template: RowTemplate,
    names: readonly string[],
  ) {
    this.#escape = ESCAPERS[template.escaping]
    this.#texts = template.texts.map((text) => encoder.encode(text))
    this.#names = names.map((name) => encoder.encode(this.#escape(name)))
  }

  write(run: HitRun, hit: number, entry: number): void {
    const { fields } = this.template
    for (let at = 0; at < fields.length; at++) {
      this.out.write(this.#texts[at]!)
      this.#writeField(fields[at]!, run, hit, entry)
    }
    this.out.write(this.#texts[fields.length]!)
  }

  #writeField(field: HitField, { batch, index, hits, mate }: HitRun, hit: number, entry: number): void {
    const { out } = this
    switch (field) {
      case 'file':
      case 'baseName':
        return out.write(this.#fileName(batch, field))
      case 'id':
        this.#id.clear()
        writeId(this.#id, batch, index)
        return this.#writeText(this.#id.bytes, 0, this.#id.length)
      case 'title':
        return this.#writeText(
          batch.bytes,
          fieldOf(batch, index, Field.titleStart),
          fieldOf(batch, index, Field.titleEnd),
        )
      case 'entry':
        return out.write(this.#names[entry]!)
      case 'strand':
        return out.byte(STRAND_SIGNS[hits.strand[hit]!]!)
      case 'match': {
        const letters = fieldOf(batch, index, Field.sequenceStart)
        return this.#writeText(batch.bytes, letters + hits.start[hit]!, letters + hits.end[hit]!)
      }
      case 'mate':
        return out.integer(mate + 1)
      default:
        return out.integer(hits[field][hit]!)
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
    for (let hit = run.from; hit < run.to; hit++) {
      const entry = entryOf(this.setup.entries, run, hit)
      if (entry !== NO_ENTRY) for (const writer of this.#writers) writer.write(run, hit, entry)
    }
  }

  /** All since the last call; lent until the next hit is added. */
  take(): LogPiece {
    const rows = this.#writers.map(({ out }) => out.view())
    for (const { out } of this.#writers) out.clear()
    return { rows, counts: this.#counter.take() }
  }
}
