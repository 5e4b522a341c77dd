import { PolymericError } from '../error.js'
import type { RecordBatch, RecordFormat } from './batch.js'
import { type Chunks, close, peek } from './chunks.js'
import { describeOpening, detectFormat, openingOf } from './detect.js'
import { readFastx } from './fastx/read.js'
import { decodeText, HEAD_BYTES } from './text.js'

/**
 * How records are read.
 *
 * @category Records
 */
export interface ReadOptions {
  /** The format that the input must have. By default its content decides. */
  readonly format?: RecordFormat | undefined
}

export interface BatchOptions extends ReadOptions {
  readonly file: string
  /** Lets a long FASTA record come in pieces, each of which repeats this many letters of the one before. */
  readonly overlap?: number | undefined
}

export type BatchReader = (chunks: Chunks, options: BatchOptions) => AsyncIterable<RecordBatch>

/** Readers of the rarer formats load when they are first needed. */
const READERS: Partial<Record<RecordFormat, () => BatchReader | Promise<BatchReader>>> = {
  fasta: () => (chunks, options) => readFastx('fasta', chunks, options),
  fastq: () => (chunks, options) => readFastx('fastq', chunks, options),
}

function chooseFormat(opening: string, { file, format: forced }: BatchOptions): RecordFormat {
  const detected = detectFormat(opening)
  if (detected && (!forced || forced === detected)) return detected
  const expected = forced ? `not ${forced.toUpperCase()}` : 'not a sequence file'
  const appearance = detected?.toUpperCase() ?? describeOpening(opening)
  throw new PolymericError('unknown_format', `${expected}: it looks like ${appearance}`, { file, line: 1 })
}

/** The records in uncompressed bytes of any format. Every reader of sequences starts here. */
export async function* readBatches(chunks: Chunks, options: BatchOptions): AsyncGenerator<RecordBatch> {
  const [head, text] = await peek(await decodeText(chunks), HEAD_BYTES)
  try {
    const opening = openingOf(head)
    const format = opening === '' ? (options.format ?? 'fasta') : chooseFormat(opening, options)
    const read = await READERS[format]!()
    yield* read(text, options)
  } finally {
    await close(text)
  }
}
