import { PolymericError } from '../../error.js'
import { Field, fieldOf, lengthOf, locationOf, rawOf, type RecordBatch } from '../batch.js'
import { FASTA_MARK, FASTQ_MARK, lowerCase, NEWLINE, PLUS, RETURN, TAB } from '../bytes/ascii.js'
import type { ByteWriter } from '../bytes/byte-writer.js'
import { keepsQualities, writeId, writeJsonRecord, writeTitle, type RecordEdit } from './fields.js'
import { ASSUMED_QUALITY } from './quality.js'
import {
  checkOutputName,
  checkWriteOptions,
  outputFormatOf,
  type OutputFormat,
  type WriterOptions,
} from './write-options.js'

export type { RecordEdit } from './fields.js'

const OBITOOLS_LINE_WIDTH = 60
const NO_EDIT: RecordEdit = {}

/**
 * Writes whole records straight from their batch. It keeps nothing between records, so threads can each write
 * their own batches; a `RecordFraming` then joins the pieces.
 */
export class RecordWriter {
  /** How many empty records `skipEmpty` has left out. */
  skipped = 0
  readonly #format: OutputFormat
  readonly #mayCopy: boolean

  constructor(private readonly options: WriterOptions = {}) {
    this.#format = outputFormatOf(options)
    checkOutputName(options)
    checkWriteOptions({ ...options, format: this.#format })
    this.#mayCopy =
      (options.format ?? 'original') === 'original' && !options.normalize && options.lineWidth === undefined
  }

  write(out: ByteWriter, batch: RecordBatch, index: number, edit: RecordEdit = NO_EDIT): void {
    if ((edit.sequence?.length ?? lengthOf(batch, index)) === 0 && this.#dropsEmpty(batch, index)) return
    if (this.#format === 'json')
      writeJsonRecord(out, batch, index, edit, this.options.normalize !== undefined)
    else if (!edit.sequence && !edit.quality && this.#keepsLayout(batch, index))
      copyRecord(out, batch, index, edit)
    else this.#render(out, batch, index, edit)
  }

  /** Records `start` up to `end`; in one copy if they leave as they came. */
  writeRange(out: ByteWriter, batch: RecordBatch, start = 0, end = batch.count): void {
    for (let index = start; index < end;) {
      if (!this.#isCopiedAsItIs(batch, index)) {
        this.write(out, batch, index++)
        continue
      }
      const from = fieldOf(batch, index, Field.rawStart)
      let to: number
      do to = fieldOf(batch, index++, Field.rawEnd)
      while (
        index < end &&
        fieldOf(batch, index, Field.rawStart) === to &&
        this.#isCopiedAsItIs(batch, index)
      )
      out.write(batch.bytes, from, to)
    }
  }

  /** The width at which a record's letters are wrapped if it is written as FASTA; 0 for one line. */
  lineWidthFor(batch: RecordBatch, index: number): number {
    const { lineWidth, normalize } = this.options
    if (this.#format !== 'fasta' && this.#format !== 'original') return 0
    if (normalize) return lineWidth ?? OBITOOLS_LINE_WIDTH
    return lineWidth ?? (this.#keepsLayout(batch, index) ? lineWidthOf(batch, index) : 0)
  }

  #render(out: ByteWriter, batch: RecordBatch, index: number, edit: RecordEdit): void {
    const { normalize } = this.options
    const format = this.#format === 'original' ? ownFormat(batch, index, edit) : this.#format
    if (format === 'fasta' || format === 'fastq') {
      out.byte(format === 'fasta' ? FASTA_MARK : FASTQ_MARK)
      writeTitle(out, batch, index, edit, normalize)
      out.byte(NEWLINE)
    } else if (format === 'id-sequence') {
      writeId(out, batch, index)
      out.byte(TAB)
    }
    const start = out.length
    const from = edit.sequence ? 0 : fieldOf(batch, index, Field.sequenceStart)
    const length = edit.sequence?.length ?? lengthOf(batch, index)
    const width = format === 'fasta' ? this.lineWidthFor(batch, index) : 0
    writeLines(out, edit.sequence ?? batch.bytes, from, from + length, width)
    if (normalize) lowerCase(out.bytes, start, out.length)
    if (format === 'fastq') writeQualities(out, batch, index, edit, length)
  }

  #isCopiedAsItIs(batch: RecordBatch, index: number): boolean {
    const isEnded = batch.bytes[fieldOf(batch, index, Field.rawEnd) - 1] === NEWLINE
    return isEnded && !this.options.skipEmpty && this.#keepsLayout(batch, index)
  }

  #keepsLayout(batch: RecordBatch, index: number): boolean {
    if (!this.#mayCopy || batch.format === 'sam' || batch.format === 'bam') return false
    return this.#format === 'original' || this.#format === ownFormat(batch, index)
  }

  #dropsEmpty(batch: RecordBatch, index: number): boolean {
    if (this.options.skipEmpty) {
      this.skipped++
      return true
    }
    if (!this.options.normalize) return false
    const reason = 'the sequence is empty, which OBITools does not accept; ask to skip empty records'
    throw new PolymericError('unwritable_record', reason, locationOf(batch, index))
  }
}

const ownFormat = (batch: RecordBatch, index: number, edit = NO_EDIT): OutputFormat =>
  edit.quality || keepsQualities(batch, index, edit) ? 'fastq' : 'fasta'

function copyRecord(out: ByteWriter, batch: RecordBatch, index: number, edit: RecordEdit): void {
  let start = fieldOf(batch, index, Field.rawStart)
  if (edit.titleSuffix !== undefined || edit.attributes) {
    out.write(batch.bytes, start, fieldOf(batch, index, Field.titleStart))
    writeTitle(out, batch, index, edit, undefined)
    start = fieldOf(batch, index, Field.titleEnd)
  }
  out.write(batch.bytes, start, fieldOf(batch, index, Field.rawEnd))
  if (out.bytes[out.length - 1] !== NEWLINE) out.byte(NEWLINE)
}

/** The length of a record's first line of letters, or 0 if it has only one. */
function lineWidthOf(batch: RecordBatch, index: number): number {
  if (ownFormat(batch, index) !== 'fasta') return 0
  const raw = rawOf(batch, index)
  const start = raw.indexOf(NEWLINE) + 1
  const end = raw.indexOf(NEWLINE, start)
  const width = end - start - (raw[end - 1] === RETURN ? 1 : 0)
  return end > start && width < lengthOf(batch, index) ? width : 0
}

export function writeLines(
  out: ByteWriter,
  letters: Uint8Array,
  start: number,
  end: number,
  width: number,
): void {
  const length = end - start
  const lines = width === 0 ? 1 : Math.max(Math.ceil(length / width), 1)
  out.reserve(length + lines)
  if (lines === 1) {
    out.write(letters, start, end)
    out.byte(NEWLINE)
    return
  }
  // One copy to the far end, then each line moves back into place: no view is made for a line.
  const { bytes } = out
  const last = out.length + lines + length
  bytes.set(letters.subarray(start, end), last - length)
  for (let from = last - length; from < last; from += width) {
    const count = Math.min(width, last - from)
    bytes.copyWithin(out.length, from, from + count)
    out.length += count
    bytes[out.length++] = NEWLINE
  }
}

function writeQualities(
  out: ByteWriter,
  batch: RecordBatch,
  index: number,
  edit: RecordEdit,
  length: number,
): void {
  const start = fieldOf(batch, index, Field.qualityStart)
  out.byte(PLUS)
  out.byte(NEWLINE)
  if (edit.quality) out.write(edit.quality)
  else if (keepsQualities(batch, index, edit)) out.write(batch.bytes, start, start + length)
  else out.repeat(ASSUMED_QUALITY, length)
  out.byte(NEWLINE)
}
