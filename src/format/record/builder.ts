import { BATCH_BYTES, FIELD_COUNT, NO_QUALITY, type RecordBatch, type RecordFormat } from '../batch.js'
import { FASTA_MARK, FASTQ_MARK, NEWLINE, PLUS } from '../bytes/ascii.js'
import { ByteWriter } from '../bytes/byte-writer.js'
import { writeText } from '../bytes/encoding.js'

export interface Row {
  /** On one line. */
  readonly title: string
  readonly isLatin1?: boolean | undefined
  /** Strings must be ASCII. */
  readonly sequence: Uint8Array | string
  readonly qualities?: string | undefined
  /** Counts from 1. */
  readonly line?: number | undefined
}

/** Gathers records into batches, as if they had been read from unwrapped FASTA or FASTQ. */
export class BatchBuilder {
  readonly #out = new ByteWriter()
  readonly #offsets: number[] = []
  #firstRecord = 0
  #firstLine = 0

  constructor(
    private readonly format: RecordFormat,
    private readonly file: string,
  ) {}

  get count(): number {
    return this.#offsets.length / FIELD_COUNT
  }

  get isFull(): boolean {
    return this.#out.length >= BATCH_BYTES
  }

  add({ title, isLatin1 = false, sequence, qualities, line = 0 }: Row): void {
    const out = this.#out
    if (this.count === 0) this.#firstLine = line
    const start = out.length
    out.byte(qualities === undefined ? FASTA_MARK : FASTQ_MARK)
    writeText(out, title, isLatin1)
    const titleEnd = out.length
    out.reserve(sequence.length + 2)
    out.byte(NEWLINE)
    if (typeof sequence === 'string') out.text(sequence)
    else out.write(sequence)
    const sequenceEnd = out.length
    out.byte(NEWLINE)
    let qualityStart = NO_QUALITY
    if (qualities !== undefined) {
      out.byte(PLUS)
      out.byte(NEWLINE)
      qualityStart = out.length
      out.text(qualities)
      out.byte(NEWLINE)
    }
    const lines = line - this.#firstLine
    this.#offsets.push(start, out.length, start + 1, titleEnd, titleEnd + 1, sequenceEnd, qualityStart, lines)
  }

  /** The records added since the last call, lent until the next is added. */
  take(): RecordBatch {
    const { format, file, count } = this
    const firstRecord = this.#firstRecord
    const firstLine = this.#firstLine
    const offsets = Uint32Array.from(this.#offsets)
    const bytes = this.#out.view()
    this.#firstRecord += count
    this.#offsets.length = 0
    this.#out.clear()
    return { format, file, bytes, offsets, count, firstRecord, firstLine }
  }
}
