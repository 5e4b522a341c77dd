import { invalidArgument } from '../../error.js'
import { type AlignmentHeader, encodeHeader, headerOf } from '../../format/alignment/header.js'
import type { AlignmentFormat } from '../../format/alignment/layout.js'
import { alignmentFormatOfName } from '../../format/alignment/writer.js'
import type { RecordBatch } from '../../format/batch.js'
import { formatOfName } from '../../format/record/write-options.js'
import { compressionOfName } from '../compression/compress.js'
import type { OpenOutput, Output } from '../output.js'
import { STANDARD_STREAM } from '../source.js'

export interface Opening {
  /** Nothing if the input is empty. It is lent until `batches` is read. */
  readonly first: RecordBatch | undefined
  /** Set for SAM and BAM. */
  readonly header: AlignmentHeader | undefined
  /** Every batch, the first included. */
  readonly batches: AsyncIterable<RecordBatch>
}

/** Runs `work` once the start of an input is known: threads need the header before they can write records. */
export async function withOpening<T>(
  source: AsyncGenerator<RecordBatch>,
  work: (opening: Opening) => Promise<T>,
): Promise<T> {
  try {
    const next = await source.next()
    const first = next.done ? undefined : next.value
    const batches = async function* (): AsyncGenerator<RecordBatch> {
      if (first) yield first
      yield* source
    }
    return await work({ first, header: first?.header && headerOf(first), batches: batches() })
  } finally {
    await source.return(undefined)
  }
}

/**
 * How alignments are written to `path` unless a format is asked for: as the name says, as SAM on standard
 * output, and else as they came. Nothing if the name stands for another kind of file, such as FASTQ.
 */
export function alignmentFormatFor(path: string, header: AlignmentHeader): AlignmentFormat | undefined {
  if (path === STANDARD_STREAM) return 'sam'
  return alignmentFormatOfName(path) ?? (formatOfName(path) ? undefined : header.format)
}

/** Opens an output and writes its header. An `AlignmentWriter` of the same header and format makes the rest. */
export async function openAlignmentOutput(
  open: OpenOutput,
  path: string,
  header: AlignmentHeader,
  format: AlignmentFormat,
  commandLine?: readonly string[],
): Promise<Output> {
  const { compression } = compressionOfName(path)
  if (format === 'bam' && compression === 'zstd')
    throw invalidArgument(`cannot write ${path}: BAM is always BGZF`)
  const output = await open(path, { compression: format === 'bam' ? 'bgzf' : compression })
  await output.write(encodeHeader(header, format, commandLine?.join(' ')))
  return output
}
