import {
  Field,
  FIELD_COUNT,
  lengthOf,
  locationOf,
  NO_QUALITY,
  type RecordBatch,
  titleOf,
} from '../../format/batch.js'
import { isBlank, lowerCase, NEWLINE } from '../../format/bytes/ascii.js'
import { ByteWriter } from '../../format/bytes/byte-writer.js'
import type { WriterOptions } from '../../format/record/write-options.js'
import { type RecordEdit, RecordWriter, writeLines } from '../../format/record/writer.js'

/** What the thread pool asks a reply to stay near. */
const FULL_BYTES = 2 ** 20

/** A batch whose first record may be a piece of a long one, whose lines must go on at the same width. */
export interface Work extends RecordBatch {
  readonly lineWidth?: number
}

/** What happened to some records. */
export interface Totals {
  written: number
  /** Empty ones that `skipEmpty` left out. */
  skipped: number
  /** Shorter than a window. */
  short: number
}

export interface Written extends Totals {
  readonly bytes: Uint8Array
}

/** How far a record goes: `start` and `end` bound this batch's letters, and earlier batches ended at `seen`. */
export interface Extent {
  readonly start: number
  readonly seen: number
  readonly end: number
  readonly isLast: boolean
}

export function extentOf(batch: RecordBatch, row: number): Extent {
  const { position = 0, repeated = 0 } = (row === 0 && batch.continues) || {}
  return {
    start: position,
    seen: position + repeated,
    end: position + lengthOf(batch, row),
    isLast: !batch.unfinished,
  }
}

/** Gathers what a transformation makes of records, as the bytes of the output. */
export class RecordOutput {
  short = 0
  readonly #out = new ByteWriter()
  readonly #writer: RecordWriter
  /** By line width, for records that cannot tell their own. */
  readonly #writers = new Map<number, RecordWriter>()
  readonly #title = new ByteWriter()
  readonly #row = new Uint32Array(FIELD_COUNT)
  #offered = 0

  constructor(private readonly options: WriterOptions) {
    this.#writers.set(0, (this.#writer = new RecordWriter(options)))
  }

  get isFull(): boolean {
    return this.#out.length >= FULL_BYTES
  }

  record(batch: RecordBatch, row: number, edit?: RecordEdit): void {
    this.#offered++
    this.#writer.write(this.#out, batch, row, edit)
  }

  /** New letters for a record, or for the piece of it that the batch holds. `position` counts those written before. */
  letters(work: Work, row: number, sequence: Uint8Array, position: number): void {
    const isPiece = row === 0 && (work.unfinished ?? work.continues)
    if (isPiece) this.#piece(work, sequence, position)
    else this.record(work, row, { sequence })
  }

  #piece(work: Work, sequence: Uint8Array, position: number): void {
    const out = this.#out
    const { lineWidth = 0, unfinished } = work
    if (position > 0) this.#continueLines(sequence, position, lineWidth)
    else if (sequence.length > 0 || !unfinished) {
      this.#offered++
      this.#writerOf(lineWidth).write(out, work, 0, { sequence })
    } else return
    if (unfinished) out.length--
  }

  /** Something made of a whole record, under its title with a suffix on the id. */
  renamed(batch: RecordBatch, row: number, suffix: string, edit: RecordEdit): void {
    const title = titleOf(batch, row)
    const idStart = Math.max(
      title.findIndex((byte) => !isBlank(byte)),
      0,
    )
    const blank = title.findIndex((byte, at) => at >= idStart && isBlank(byte))
    const idEnd = blank < 0 ? title.length : blank
    this.#title.clear()
    this.#title.write(title, 0, idEnd)
    this.#title.text(suffix)
    this.#title.write(title, idEnd)
    this.#titled(
      this.#writerOf(this.#writer.lineWidthFor(batch, row)),
      this.#parentOf(batch, row, this.#title),
      edit,
    )
  }

  /** What writes new records for one of the input, each with the title that `title` holds at the time. */
  children(batch: RecordBatch, row: number, title: ByteWriter): (sequence: Uint8Array) => void {
    const parent = { ...this.#parentOf(batch, row, title), format: 'fasta', titleStyle: 'json' } as const
    return (sequence) => this.#titled(this.#writer, parent, { sequence })
  }

  /** What was gathered since the last call, lent until more is. */
  take(): Written {
    let skipped = 0
    for (const writer of this.#writers.values()) {
      skipped += writer.skipped
      writer.skipped = 0
    }
    const written = { bytes: this.#out.view(), written: this.#offered - skipped, skipped, short: this.short }
    this.#out.clear()
    this.#offered = this.short = 0
    return written
  }

  /** A batch of one record that is nothing but a title, and that errors place at a record of the input. */
  #parentOf(batch: RecordBatch, row: number, title: ByteWriter): Titled {
    const { line = 0 } = locationOf(batch, row)
    const place = { firstRecord: batch.firstRecord + row, firstLine: line }
    return { ...batch, ...place, title, bytes: title.bytes, offsets: this.#row, count: 1 }
  }

  #titled(writer: RecordWriter, parent: Titled, edit: RecordEdit): void {
    parent.bytes = parent.title.bytes
    this.#row[Field.titleEnd] = parent.title.length
    this.#row[Field.qualityStart] = NO_QUALITY
    this.#offered++
    writer.write(this.#out, parent, 0, edit)
  }

  #writerOf(lineWidth: number): RecordWriter {
    let writer = this.#writers.get(lineWidth)
    if (!writer) this.#writers.set(lineWidth, (writer = new RecordWriter({ ...this.options, lineWidth })))
    return writer
  }

  #continueLines(letters: Uint8Array, position: number, width: number): void {
    const out = this.#out
    const start = out.length
    const room = width === 0 ? Infinity : width - 1 - ((position - 1) % width)
    out.write(letters, 0, Math.min(room, letters.length))
    out.byte(NEWLINE)
    if (room < letters.length) writeLines(out, letters, room, letters.length, width)
    if (this.options.normalize) lowerCase(out.bytes, start, out.length)
  }
}

interface Titled extends RecordBatch {
  readonly title: ByteWriter
  bytes: Uint8Array
}
