import type { ErrorLocation } from '../error.js'
import type { TitleStyle } from './record/title.js'

/**
 * The formats that records are read from.
 *
 * @category Records
 */
export type RecordFormat = 'fasta' | 'fastq' | 'sam' | 'bam' | 'genbank' | 'embl' | 'ecopcr' | 'csv'

/**
 * The columns of a record's row in `RecordBatch.offsets`; `kernel/assembly/common/batch.ts` has the same.
 * All but `line` are offsets into `RecordBatch.bytes`.
 */
export const Field = {
  /** The record as it stood in the input, with its last line end if it had one. */
  rawStart: 0,
  rawEnd: 1,
  /** The title, without `>`, `@` or the line end. */
  titleStart: 2,
  titleEnd: 3,
  /** The letters in one unbroken run, in the input's case. */
  sequenceStart: 4,
  sequenceEnd: 5,
  /** As many quality letters as the sequence has, or `NO_QUALITY`. */
  qualityStart: 6,
  /** Lines between `RecordBatch.firstLine` and the record's first line. */
  line: 7,
} as const

export const FIELD_COUNT = 8
export const NO_QUALITY = 0xffffffff

/** Enough that a batch's own cost is nothing beside its records', and little enough to stay in cache. */
export const BATCH_BYTES = 2 ** 19

/**
 * Consecutive records of one input, as one buffer plus offsets. A reader only lends a batch: it is overwritten
 * when the next is asked for, so copy what must last.
 */
export interface RecordBatch {
  readonly format: RecordFormat
  /** The input's name, for messages and reports. */
  readonly file: string
  readonly bytes: Uint8Array
  /** `FIELD_COUNT` numbers for each record. */
  readonly offsets: Uint32Array
  readonly count: number
  /** How many records of this input came before. */
  readonly firstRecord: number
  /** Counts from 1; 0 where the format has no lines. */
  readonly firstLine: number
  /** Set when a long record is read in pieces and the batch begins with the rest of one. */
  readonly continues?: {
    /** The position in the whole sequence of this piece's first letter. */
    readonly position: number
    /** How many of this piece's first letters also ended the piece before. */
    readonly repeated: number
  }
  /** Set when the last record goes on in the next batch. */
  readonly unfinished?: true
  /** Set when the style of titles is not to be detected. */
  readonly titleStyle?: TitleStyle
  /** The header of a SAM or BAM input, on its first batch (which may hold no record). */
  readonly header?: Uint8Array
}

export const fieldOf = (batch: RecordBatch, index: number, field: number): number =>
  batch.offsets[index * FIELD_COUNT + field]!

const between = (batch: RecordBatch, index: number, startField: number): Uint8Array =>
  batch.bytes.subarray(fieldOf(batch, index, startField), fieldOf(batch, index, startField + 1))

export const rawOf = (batch: RecordBatch, index: number): Uint8Array => between(batch, index, Field.rawStart)

export const titleOf = (batch: RecordBatch, index: number): Uint8Array =>
  between(batch, index, Field.titleStart)

export const sequenceOf = (batch: RecordBatch, index: number): Uint8Array =>
  between(batch, index, Field.sequenceStart)

export function* sequencesOf(batches: readonly RecordBatch[]): Generator<Uint8Array> {
  for (const batch of batches)
    for (let index = 0; index < batch.count; index++) yield sequenceOf(batch, index)
}

export const lengthOf = (batch: RecordBatch, index: number): number =>
  fieldOf(batch, index, Field.sequenceEnd) - fieldOf(batch, index, Field.sequenceStart)

export function qualityOf(batch: RecordBatch, index: number): Uint8Array | undefined {
  const start = fieldOf(batch, index, Field.qualityStart)
  return start === NO_QUALITY ? undefined : batch.bytes.subarray(start, start + lengthOf(batch, index))
}

export const locationOf = (batch: RecordBatch, index: number): ErrorLocation =>
  batch.firstLine === 0
    ? { file: batch.file, record: batch.firstRecord + index + 1 }
    : { file: batch.file, line: batch.firstLine + fieldOf(batch, index, Field.line) }

/** Records `start` up to `end` of a batch of whole records, over the same bytes. */
export const sliceBatch = (batch: RecordBatch, start: number, end: number): RecordBatch => ({
  ...batch,
  offsets: batch.offsets.subarray(start * FIELD_COUNT, end * FIELD_COUNT),
  count: end - start,
  firstRecord: batch.firstRecord + start,
})

/** A batch of untitled records, for sequences that are already in memory. */
export function batchOf(sequences: readonly string[]): RecordBatch {
  const bytes = new Uint8Array(sequences.reduce((sum, sequence) => sum + sequence.length, 0))
  const offsets = new Uint32Array(sequences.length * FIELD_COUNT)
  let start = 0
  sequences.forEach((sequence, index) => {
    const end = start + sequence.length
    writeLetters(sequence, bytes.subarray(start, end))
    offsets.set([start, end, start, start, start, end, NO_QUALITY, 0], index * FIELD_COUNT)
    start = end
  })
  return { format: 'fasta', file: '', bytes, offsets, count: sequences.length, firstRecord: 0, firstLine: 0 }
}

const encoder = /* @__PURE__ */ new TextEncoder()

/** One byte for each UTF-16 unit, so that positions agree with the string's. */
function writeLetters(sequence: string, target: Uint8Array): void {
  if (encoder.encodeInto(sequence, target).read === sequence.length) return
  encoder.encodeInto(sequence.replace(/[^\0-\x7f]/g, '?'), target)
}
