import { PolymericError } from '../../error.js'
import { formatBytes, LIMITS } from '../../limits.js'
import { excerpt } from '../../message.js'
import type { RecordBatch, RecordFormat } from '../batch.js'
import type { Chunks } from '../bytes/chunks.js'
import { decodeLatin1, decodeUtf8 } from '../bytes/encoding.js'
import { LineCursor } from '../bytes/lines.js'
import type { Attributes } from '../record/attributes.js'
import { BatchBuilder } from '../record/builder.js'
import { formatTitle } from '../record/title.js'

export interface FlatRecord {
  readonly id: string
  readonly attributes: Attributes
  readonly sequence: Uint8Array | string
  readonly qualities?: string | undefined
  /** Where it began. */
  readonly line: number
}

/** A format that is read line by line. Each record becomes a row of FASTA or FASTQ with a JSON title. */
export abstract class LineParser {
  protected abstract readonly lineLimit: number
  /** The line being parsed, counting from 1. */
  protected lineNumber = 1
  readonly #builder: BatchBuilder
  #sawLatin1 = false

  constructor(
    format: RecordFormat,
    private readonly file: string,
  ) {
    this.#builder = new BatchBuilder(format, file)
  }

  /** The line is `bytes` from `start` up to `end`, without its line end. */
  protected abstract parseLine(bytes: Uint8Array, start: number, end: number): void

  /** Throws if the input ended too soon. */
  protected abstract finish(): void

  async *batches(chunks: Chunks): AsyncGenerator<RecordBatch> {
    const builder = this.#builder
    const lines = new LineCursor(this.file, this.lineLimit)
    for await (const chunk of chunks) {
      lines.feed(chunk)
      while (lines.advance()) {
        this.#nextLine(lines)
        if (builder.isFull) yield builder.take()
      }
    }
    if (lines.finish()) this.#nextLine(lines)
    this.finish()
    if (builder.count > 0) yield builder.take()
  }

  protected decode(bytes: Uint8Array, start: number, end: number): string {
    const line = bytes.subarray(start, end)
    const text = decodeUtf8(line)
    this.#sawLatin1 ||= text === undefined
    // Files that were joined may each begin with a byte-order mark.
    return text?.startsWith('\ufeff') ? text.slice(1) : (text ?? decodeLatin1(line))
  }

  protected emit({ id, attributes, sequence, qualities, line }: FlatRecord): void {
    const title = formatTitle({ id, attributes, style: 'json' })
    this.checkTitle(title.length, line)
    this.#builder.add({ title, isLatin1: this.#sawLatin1, sequence, qualities, line })
    this.#sawLatin1 = false
  }

  protected checkTitle(length: number, line?: number): void {
    if (length > LIMITS.titleBytes) throw this.tooLong('the title', LIMITS.titleBytes, line)
  }

  protected at(line = this.lineNumber): { file: string; line: number } {
    return { file: this.file, line }
  }

  protected malformed(reason: string, line?: number): PolymericError {
    return new PolymericError('malformed_input', reason, this.at(line))
  }

  protected tooLong(what: string, limit: number, line?: number): PolymericError {
    return this.pastLimit(`${what} is longer than ${formatBytes(limit)}`, line)
  }

  protected pastLimit(reason: string, line?: number): PolymericError {
    return new PolymericError('limit_exceeded', reason, this.at(line))
  }

  #nextLine({ bytes, start, end }: LineCursor): void {
    this.parseLine(bytes, start, end)
    this.lineNumber++
  }
}

/** A row of a table holds a whole sequence, and is decoded as one string. */
export const ROW_BYTES = 256 * 2 ** 20

/** Why a cell of a table is no sequence, if it is not. */
export function sequenceFault(cell: string): string | undefined {
  const bad = /[^A-Za-z*.[\]-]/.exec(cell)
  return bad ? `the sequence holds ${excerpt(bad[0])} at position ${bad.index}` : undefined
}
