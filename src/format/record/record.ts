import { invalidArgument, PolymericError, type ErrorLocation } from '../../error.js'
import { formatBytes } from '../../limits.js'
import { abridge, INSPECT } from '../../sequence/print.js'
import { Field, fieldOf, lengthOf, locationOf, NO_QUALITY, qualityOf, sequenceOf, titleOf } from '../batch.js'
import type { RecordBatch, RecordFormat } from '../batch.js'
import { decodeLatin1, decodeLetters, decodeUtf8 } from '../bytes/encoding.js'
import { attributesFault, copyAttributes, countIn, definitionIn, type Attributes } from './attributes.js'
import { PHRED_OFFSET, qualityFault } from './quality.js'
import { formatTitle, hasAny, idIn, parseTitle, type ParsedTitle, type TitleStyle } from './title.js'

/**
 * What a record can hold: `DnaStrand`, `RnaStrand`, `AminoAcid`, `Iupac` or a type of your own.
 *
 * @category Records
 */
export interface RecordSequence {
  readonly sequence: string
}

/**
 * Makes the sequence of each record that is read; the label is the record's id.
 *
 * @category Records
 */
export interface RecordSequenceType<S extends RecordSequence> {
  /** As `DnaStrand.make`. */
  make(text: string, options: { readonly label: string }): S
}

/**
 * A named sequence, perhaps with qualities and attributes. It is immutable and shares no memory with its reader.
 * The title is parsed when `definition`, `attributes` or `count` is first read, and if it is malformed that
 * throws a {@link PolymericError} with the file and line.
 *
 * @category Records
 */
export interface SequenceRecord<S extends RecordSequence = RecordSequence> {
  /** The title's first word, or the `id` of a JSON title. */
  readonly id: string
  /** The whole title line, without `>` or `@`. */
  readonly title: string
  /** The letters as they were written, not yet validated. */
  readonly sequence: S
  /** One Phred+33 letter for each letter of the sequence. */
  readonly qualities: string | undefined
  /** The qualities as Phred scores, in a new array. */
  scores(): Uint8Array | undefined
  /** The free text of the title, or `''`. */
  readonly definition: string
  /** What a JSON or OBI title says, with the definition under `definition`. */
  readonly attributes: Attributes
  /** How many reads the record stands for: its `count` attribute, or 1. */
  readonly count: number
  /** A copy with some fields changed. The title is rewritten only if id, definition or attributes change. */
  with<T extends RecordSequence = S>(changes: Partial<RecordFields<T>>): SequenceRecord<T>
}

/**
 * What a record is made from.
 *
 * @category Records
 */
export interface RecordFields<S extends RecordSequence> {
  readonly id: string
  readonly sequence: S
  /** Phred+33 letters. */
  readonly qualities?: string | undefined
  readonly definition?: string | undefined
  readonly attributes?: Attributes | undefined
}

/** Where a record came from, which says how to parse its title and write it back. */
export interface Origin extends ErrorLocation {
  readonly format?: RecordFormat
  readonly titleStyle?: TitleStyle | undefined
  readonly isLatin1?: boolean
}

class LazyRecord<S extends RecordSequence> implements SequenceRecord<S> {
  readonly #origin: Origin
  #parsed: ParsedTitle | undefined

  constructor(
    readonly id: string,
    readonly title: string,
    readonly sequence: S,
    readonly qualities: string | undefined,
    origin: Origin,
  ) {
    this.#origin = origin
  }

  static originOf(record: SequenceRecord): Origin {
    return #origin in record ? record.#origin : {}
  }

  get attributes(): Attributes {
    this.#parsed ??= parseTitle(this.title, this.#origin.titleStyle, this.#origin)
    return this.#parsed.attributes
  }

  get definition(): string {
    return definitionIn(this.attributes)
  }

  get count(): number {
    return countIn(this.attributes)
  }

  scores(): Uint8Array | undefined {
    const { qualities } = this
    if (qualities === undefined) return undefined
    const scores = new Uint8Array(qualities.length)
    for (let i = 0; i < scores.length; i++) scores[i] = qualities.charCodeAt(i) - PHRED_OFFSET
    return scores
  }

  with<T extends RecordSequence = S>(changes: Partial<RecordFields<T>>): SequenceRecord<T> {
    const { id = this.id, sequence = this.sequence as RecordSequence as T, definition, attributes } = changes
    const qualities = 'qualities' in changes ? changes.qualities : this.qualities
    if (id !== this.id || definition !== undefined || attributes) {
      const kept = attributes ? copyAttributes({ definition: this.definition }, attributes) : this.attributes
      return makeRecord({ id, sequence, qualities, definition, attributes: kept })
    }
    return new LazyRecord(id, this.title, sequence, checked(id, qualities, sequence), this.#origin)
  }

  [INSPECT](_depth: number, options: unknown, inspect: (value: unknown, options: unknown) => string): string {
    const { id, title, sequence, qualities } = this
    return `SequenceRecord ${inspect({ id, title, sequence, ...(qualities && { qualities: abridge(qualities) }) }, options)}`
  }
}

export const originOf = (record: SequenceRecord): Origin => LazyRecord.originOf(record)

function checked(
  id: string,
  qualities: string | undefined,
  { sequence }: RecordSequence,
): string | undefined {
  const fault = qualities === undefined ? undefined : qualityFault(qualities, sequence.length)
  if (fault) throw invalidArgument(`record '${id}': ${fault}`)
  return qualities
}

function makeRecord<S extends RecordSequence>(fields: RecordFields<S>): SequenceRecord<S> {
  const { id, sequence, qualities } = fields
  const attributes = copyAttributes(fields.attributes)
  const definition = fields.definition ?? definitionIn(attributes)
  const fault = attributesFault(attributes)
  if (fault) throw invalidArgument(`record '${id}': ${fault}`)
  delete attributes.definition
  const isPlain = !hasAny(attributes) && readsBack(id, definition)
  if (definition) attributes.definition = definition
  const title = isPlain ? `${id} ${definition}`.trimEnd() : formatTitle({ id, attributes, style: 'json' })
  return new LazyRecord(id, title, sequence, checked(id, qualities, sequence), {})
}

/** Whether `id definition` would be read as just that. */
const readsBack = (id: string, definition: string): boolean =>
  /^\S+$/.test(id) && !/^[\s{]|\s$|[\r\n]|^[\w.-]+[ \t]*=/.test(definition)

/**
 * Makes records, to write or to hand to anything that takes those of a file.
 *
 * @category Records
 */
export const SequenceRecord = {
  /** Attributes go into a JSON title. Throws if they are not JSON, or if the qualities do not fit the sequence. */
  make: makeRecord,
} as const

/** The longest string that V8 makes. */
const LONGEST_STRING = 2 ** 29 - 24
/** Line ends and a bare `+` between a record's fields: little enough to decode along with them. */
const FIELD_GAPS = 8

/** A slice keeps its whole string alive, so the id of a longer record would hold on to too much. */
const SHARED_BYTES = 1024

/** Copies a whole record out of its batch. */
export function recordOf<S extends RecordSequence>(
  batch: RecordBatch,
  index: number,
  type: RecordSequenceType<S>,
): SequenceRecord<S> {
  const { line, record } = locationOf(batch, index)
  const { file, format, titleStyle } = batch
  const origin = { file, line, record, format, titleStyle, isLatin1: false }
  const length = lengthOf(batch, index)
  if (length > LONGEST_STRING) {
    const reason = `a record of ${length} letters is longer than a string can be (${formatBytes(LONGEST_STRING)})`
    throw new PolymericError('limit_exceeded', reason, origin)
  }
  const start = fieldOf(batch, index, Field.titleStart)
  const titleLength = fieldOf(batch, index, Field.titleEnd) - start
  const sequenceAt = fieldOf(batch, index, Field.sequenceStart) - start
  const qualityStart = fieldOf(batch, index, Field.qualityStart)
  const qualityAt = qualityStart === NO_QUALITY ? undefined : qualityStart - start
  const span = (qualityAt ?? sequenceAt) + length
  const filled = titleLength + (qualityAt === undefined ? length : 2 * length)
  const isCompact =
    sequenceAt >= titleLength &&
    span >= sequenceAt + length &&
    span <= Math.min(filled + FIELD_GAPS, SHARED_BYTES)

  // A call to the decoder costs more than a read's letters do, so one call serves all three fields if it can.
  const text = isCompact ? decodeUtf8(batch.bytes.subarray(start, start + span)) : undefined
  let title, letters, qualities
  if (text?.length === span) {
    title = text.slice(0, titleLength)
    letters = text.slice(sequenceAt, sequenceAt + length)
    qualities = qualityAt === undefined ? undefined : text.slice(qualityAt)
  } else {
    title = decodeUtf8(titleOf(batch, index))
    origin.isLatin1 = title === undefined
    title ??= decodeLatin1(titleOf(batch, index))
    letters = decodeLetters(sequenceOf(batch, index))
    const quality = qualityOf(batch, index)
    qualities = quality && decodeLetters(quality)
  }
  const id = idIn(title, titleStyle)
  return new LazyRecord(id, title, type.make(letters, { label: id }), qualities, origin)
}
