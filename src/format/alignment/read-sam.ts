import { BATCH_BYTES, Field, NO_QUALITY, type RecordBatch } from '../batch.js'
import { NEWLINE, SPACE } from '../bytes/ascii.js'
import { ByteWriter } from '../bytes/byte-writer.js'
import type { Chunks } from '../bytes/chunks.js'
import { Lookahead } from '../bytes/lookahead.js'
import type { BatchOptions } from '../read.js'
import { ALIGNMENT_LIMITS, located, malformed, tooLarge } from './fault.js'
import { HEADER_MARK } from './layout.js'
import { AlignmentRows } from './rows.js'
import { Column, SamLine } from './sam-line.js'

function isBlankLine(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at]! > SPACE) return false
  return true
}

function lineEndOf(bytes: Uint8Array, start: number): number {
  return bytes.indexOf(NEWLINE, start) + 1 || bytes.length
}

class SamReader {
  readonly #input: Lookahead
  readonly #rows: AlignmentRows
  readonly #file: string
  readonly #fields = new SamLine()
  #line = 1

  constructor(input: Lookahead, { file, alignments }: BatchOptions) {
    this.#input = input
    this.#file = file
    this.#rows = new AlignmentRows('sam', file, alignments === 'stored')
  }

  async *batches(): AsyncGenerator<RecordBatch> {
    const header = await this.#readHeader()
    yield { ...this.#batchOf(await this.#nextLines()), header }
    for (let lines; (lines = await this.#nextLines()).length > 0;) yield this.#batchOf(lines)
  }

  /** Whole lines, about a batch's worth, that are yet to be skipped. None at the end of the input. */
  async #nextLines(): Promise<Uint8Array> {
    const input = this.#input
    await input.fill(BATCH_BYTES)
    const end = input.bytes.lastIndexOf(NEWLINE, BATCH_BYTES) + 1
    if (end > 0) return input.bytes.subarray(0, end)
    for (let searched = 0; ;) {
      const lineEnd = input.bytes.indexOf(NEWLINE, searched) + 1
      searched = lineEnd || input.length
      if (searched > ALIGNMENT_LIMITS.recordBytes)
        throw tooLarge('record', { file: this.#file, line: this.#line })
      if (lineEnd > 0 || !(await input.fill(searched + 1))) return input.bytes.subarray(0, searched)
    }
  }

  /** It stands as it came, blank lines included, so that a fault in it can be given its line. */
  async #readHeader(): Promise<Uint8Array> {
    const header = new ByteWriter()
    while (true) {
      const lines = await this.#nextLines()
      let at = 0
      for (; at < lines.length; this.#line++) {
        const end = lineEndOf(lines, at)
        if (lines[at] !== HEADER_MARK && !isBlankLine(lines, at, end)) break
        at = end
      }
      if (header.length + at > ALIGNMENT_LIMITS.headerBytes) throw tooLarge('header', { file: this.#file })
      header.write(lines, 0, at)
      this.#input.skip(at)
      if (at < lines.length || at === 0) return header.view()
    }
  }

  #batchOf(lines: Uint8Array): RecordBatch {
    const firstLine = this.#line
    this.#rows.begin(lines)
    try {
      for (let at = 0, end; at < lines.length; at = end, this.#line++) {
        end = lineEndOf(lines, at)
        if (!isBlankLine(lines, at, end)) this.#add(lines, at, end, this.#line - firstLine)
      }
    } catch (error) {
      throw located(error, { file: this.#file, line: this.#line })
    }
    this.#input.skip(lines.length)
    return this.#rows.batch(firstLine)
  }

  #add(lines: Uint8Array, start: number, end: number, line: number): void {
    if (lines[start] === HEADER_MARK) {
      throw malformed('a header line follows the records; use samtools merge to join SAM files')
    }
    const fields = this.#fields
    fields.split(lines, start, end)
    const { flag } = fields
    if (!this.#rows.wants(flag)) return
    const { row } = this.#rows
    row[Field.rawStart] = row[Field.titleStart] = start
    row[Field.rawEnd] = end
    row[Field.titleEnd] = fields.endOf(Column.QNAME)
    row[Field.sequenceStart] = fields.startOf(Column.SEQ)
    row[Field.sequenceEnd] = fields.startOf(Column.SEQ) + fields.sequenceLength
    row[Field.qualityStart] = fields.isMissing(Column.QUAL) ? NO_QUALITY : fields.startOf(Column.QUAL)
    row[Field.line] = line
    this.#rows.add(flag)
  }
}

/** Checks only the columns that it uses; the others are checked if a record is turned into BAM. */
export async function* readSam(chunks: Chunks, options: BatchOptions): AsyncGenerator<RecordBatch> {
  const input = new Lookahead(chunks)
  try {
    yield* new SamReader(input, options).batches()
  } finally {
    await input.close()
  }
}
