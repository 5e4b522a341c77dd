import { PolymericError } from '../../error.js'
import { ByteWriter } from '../bytes/byte-writer.js'
import { BatchBuilder } from './builder.js'
import { RecordFraming } from './framing.js'
import { qualityFault } from './quality.js'
import { originOf, type Origin, type SequenceRecord } from './record.js'
import { outputFormatOf, type RecordWriteOptions, type WriterOptions } from './write-options.js'
import { RecordWriter } from './writer.js'

/**
 * Records to write: an array, a generator, or what a reader returned.
 *
 * @category Records
 */
export type RecordSource = Iterable<SequenceRecord> | AsyncIterable<SequenceRecord>

/** Anything but printable ASCII, and whatever would read back as a title, a separator or a comment. */
const NOT_A_LETTER = /[^!-*,-:<=?A-~]/

const NOTHING = new Uint8Array()

/** Puts record objects back into batches, so that they go through the same writer as everything else. */
export class RecordEncoder {
  readonly #writer: RecordWriter
  readonly #framing: RecordFraming
  readonly #out = new ByteWriter()
  readonly #builder = new BatchBuilder('fasta', '')
  readonly #takesFormatFromRecords: boolean
  /** That of the last record. A batch holds records of one input, in order. */
  #origin: Origin = {}
  #pushed = 0
  #hasQualities: boolean | undefined

  constructor(
    options: WriterOptions,
    private readonly keepsCodePage = true,
  ) {
    this.#writer = new RecordWriter(options)
    this.#framing = new RecordFraming(options)
    this.#takesFormatFromRecords = outputFormatOf(options) === 'original'
  }

  get written(): number {
    return this.#pushed - this.#writer.skipped
  }

  /** Gives what is ready, which is mostly nothing; it is lent until the next call. */
  push(record: SequenceRecord): Uint8Array {
    const origin = originOf(record)
    this.#check(record, origin)
    const ready = this.#builder.isFull || !follows(origin, this.#origin) ? this.#flush() : NOTHING
    const { title, sequence, qualities } = record
    const isLatin1 = this.keepsCodePage && origin.isLatin1
    this.#builder.add({ title, isLatin1, sequence: sequence.sequence, qualities, line: origin.line })
    this.#origin = origin
    this.#pushed++
    return ready
  }

  end(): Uint8Array {
    this.#flush()
    this.#out.write(this.#framing.end())
    return this.#out.view()
  }

  #flush(): Uint8Array {
    const { file = '', format = 'fasta', titleStyle } = this.#origin
    this.#out.clear()
    this.#writer.writeRange(this.#out, {
      ...this.#builder.take(),
      file,
      format,
      ...(titleStyle && { titleStyle }),
    })
    return this.#framing.next(this.#out.view())
  }

  #check({ id, sequence, qualities }: SequenceRecord, origin: Origin): void {
    const unwritable = (reason: string): Error =>
      new PolymericError('unwritable_record', `record '${id}' ${reason}`, origin)
    const bad = NOT_A_LETTER.exec(sequence.sequence)
    if (bad) throw unwritable(`has ${JSON.stringify(bad[0])} at position ${bad.index} of its sequence`)
    const fault = qualities === undefined ? undefined : qualityFault(qualities, sequence.sequence.length)
    if (fault) throw unwritable(`cannot be written: ${fault}`)
    this.#hasQualities ??= qualities !== undefined
    if (this.#takesFormatFromRecords && this.#hasQualities !== (qualities !== undefined)) {
      throw unwritable(`has ${this.#hasQualities ? 'no ' : ''}qualities, unlike the first; choose a format`)
    }
  }
}

const follows = (next: Origin, last: Origin): boolean =>
  next.file === last.file &&
  next.format === last.format &&
  next.titleStyle === last.titleStyle &&
  (last.line === undefined ? next.line === undefined : (next.line ?? 0) >= last.line)

/**
 * Records as the text of a file: by default FASTQ if they have qualities, and else FASTA. It throws a
 * {@link PolymericError} rather than write a record that would not read back.
 *
 * @category Records
 */
export function formatRecords(records: Iterable<SequenceRecord>, options: RecordWriteOptions = {}): string {
  const encoder = new RecordEncoder(options, false)
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  let text = ''
  for (const record of records) {
    const piece = encoder.push(record)
    if (piece.length > 0) text += decoder.decode(piece)
  }
  return text + decoder.decode(encoder.end())
}

/** The pieces of a file, each lent until the next is asked for. */
export async function* piecesOf(records: RecordSource, encoder: RecordEncoder): AsyncGenerator<Uint8Array> {
  for await (const record of records) {
    const piece = encoder.push(record)
    if (piece.length > 0) yield piece
  }
  yield encoder.end()
}

/**
 * Like {@link formatRecords}, but as a stream of bytes: for a download, an upload or an HTTP response.
 *
 * @category Records
 */
export async function* encodeRecords(
  records: RecordSource,
  options: RecordWriteOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  for await (const piece of piecesOf(records, new RecordEncoder(options))) yield piece.slice()
}
