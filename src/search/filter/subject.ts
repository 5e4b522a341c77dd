import type { ErrorLocation } from '../../error.js'
import { Field, fieldOf, lengthOf, locationOf, NO_QUALITY, sequenceOf } from '../../format/batch.js'
import type { RecordBatch } from '../../format/batch.js'
import { isBlank, OPEN_BRACE } from '../../format/bytes/ascii.js'
import { decodeLetters } from '../../format/bytes/encoding.js'
import type { Attributes } from '../../format/record/attributes.js'
import { originOf, recordOf } from '../../format/record/record.js'
import type { RecordSequence, RecordSequenceType, SequenceRecord } from '../../format/record/record.js'
import { idOf, parsedTitleOf, titleTextOf } from '../../format/record/row.js'
import type { ParsedTitle } from '../../format/record/title.js'
import { findBytes, findText, NOT_FOUND, type TextIndex } from './text-index.js'

/** A record as a filter sees it, be it a row of a batch or an object. Each field costs only when it is read. */
export interface Subject {
  readonly location: ErrorLocation
  readonly id: string
  readonly title: string
  readonly attributes: Attributes
  readonly length: number
  readonly letters: string
  /** Where in `bytes` the quality letters begin, or `NO_QUALITY`. */
  readonly qualityStart: number
  readonly bytes: Uint8Array
  isIdIn(ids: TextIndex): boolean
  toRecord<S extends RecordSequence>(type: RecordSequenceType<S>): SequenceRecord<S>
}

export type Test = (subject: Subject) => boolean

/** Changes the attributes that filters see. */
export type Amend = (title: ParsedTitle, batch: RecordBatch, index: number) => Attributes

/** Moves over a batch, so that no object is made for a record. */
export class RowSubject implements Subject {
  readonly bytes: Uint8Array
  readonly #batch: RecordBatch
  readonly #amend: Amend | undefined
  #index = 0
  #attributes: Attributes | undefined

  constructor(batch: RecordBatch, amend: Amend | undefined) {
    // A new view, by which a `QualityMeter` tells this batch from the last one in the same memory.
    this.bytes = batch.bytes.subarray()
    this.#batch = batch
    this.#amend = amend
  }

  /** With an `Amend`, every record's attributes are read, since it also checks them. */
  moveTo(index: number): this {
    this.#index = index
    this.#attributes = this.#amend?.(parsedTitleOf(this.#batch, index), this.#batch, index)
    return this
  }

  get location(): ErrorLocation {
    return locationOf(this.#batch, this.#index)
  }

  get id(): string {
    return idOf(this.#batch, this.#index)
  }

  get title(): string {
    return titleTextOf(this.#batch, this.#index)
  }

  get attributes(): Attributes {
    return (this.#attributes ??= parsedTitleOf(this.#batch, this.#index).attributes)
  }

  get length(): number {
    return lengthOf(this.#batch, this.#index)
  }

  get letters(): string {
    return decodeLetters(sequenceOf(this.#batch, this.#index))
  }

  get qualityStart(): number {
    return fieldOf(this.#batch, this.#index, Field.qualityStart)
  }

  /** Looks the first word up as bytes, unless it needs decoding or a JSON title may hold another id. */
  isIdIn(ids: TextIndex): boolean {
    const { bytes } = this.#batch
    const start = fieldOf(this.#batch, this.#index, Field.titleStart)
    const titleEnd = fieldOf(this.#batch, this.#index, Field.titleEnd)
    let end = start
    let bits = 0
    while (end < titleEnd && !isBlank(bytes[end])) bits |= bytes[end++]!
    let rest = end
    while (rest < titleEnd && isBlank(bytes[rest])) rest++
    const isPlain = end > start && bits < 0x80 && (rest === titleEnd || bytes[rest] !== OPEN_BRACE)
    return (isPlain ? findBytes(ids, bytes, start, end) : findText(ids, this.id)) !== NOT_FOUND
  }

  toRecord<S extends RecordSequence>(type: RecordSequenceType<S>): SequenceRecord<S> {
    const record = recordOf(this.#batch, this.#index, type)
    return this.#amend ? record.with({ attributes: this.attributes }) : record
  }
}

const encoder = /* @__PURE__ */ new TextEncoder()

export function subjectOf(record: SequenceRecord): Subject {
  const { id, title, qualities } = record
  const letters = record.sequence.sequence
  let bytes: Uint8Array | undefined
  return {
    location: originOf(record),
    id,
    title,
    get attributes() {
      return record.attributes
    },
    length: letters.length,
    letters,
    qualityStart: qualities === undefined ? NO_QUALITY : 0,
    get bytes() {
      return (bytes ??= encoder.encode(qualities))
    },
    isIdIn: (ids) => findText(ids, id) !== NOT_FOUND,
    toRecord: (type) => record.with({ sequence: type.make(letters, { label: id }) }),
  }
}
