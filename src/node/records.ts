import { throwIfAborted } from '../error.js'
import { piecesOf, RecordEncoder, type RecordSource } from '../format/record/encode.js'
import type { RecordSequence, RecordSequenceType } from '../format/record/record.js'
import { recordStream, type RecordReadOptions, type RecordStream } from '../format/record/stream.js'
import type { RecordWriteOptions } from '../format/record/write-options.js'
import type { DnaStrand } from '../sequence/strands.js'
import { findInputs, readInputs, type InputPaths } from './input.js'
import { withOutput } from './output.js'
import type { RunOptions } from './run-options.js'

/**
 * Options for {@link readRecords}.
 *
 * @category Records
 */
export interface ReadRecordsOptions<S extends RecordSequence = DnaStrand>
  extends RecordReadOptions<S>, Pick<RunOptions, 'signal' | 'onProgress'> {}

/**
 * The records of files, folders or standard input (`-`), one after another. Format and compression are
 * detected from content, and memory does not grow with the input.
 *
 * ```ts
 * for await (const record of readRecords('genome.fa')) console.log(record.id, record.sequence.length)
 * ```
 *
 * @category Records
 */
export function readRecords(paths: InputPaths, options?: ReadRecordsOptions): RecordStream<DnaStrand>
/** The same, with sequences of the type that `as` names. */
export function readRecords<S extends RecordSequence>(
  paths: InputPaths,
  options: ReadRecordsOptions<S> & { readonly as: RecordSequenceType<S> },
): RecordStream<S>
export function readRecords(
  paths: InputPaths,
  options: ReadRecordsOptions<RecordSequence> = {},
): RecordStream<RecordSequence> {
  return recordStream(() => readInputs(findInputs(paths), options), options)
}

/**
 * Options for {@link writeRecords}. The threads are for compression.
 *
 * @category Records
 */
export interface WriteRecordsOptions extends RecordWriteOptions, Pick<RunOptions, 'signal' | 'threads'> {}

/**
 * Writes records to a file, or to standard output (`-`), and gives how many it wrote. The name chooses format
 * and compression, and the file takes that name only once it is complete.
 *
 * @category Records
 */
export async function writeRecords(
  records: RecordSource,
  path: string,
  options: WriteRecordsOptions = {},
): Promise<number> {
  const { signal, threads } = options
  const encoder = new RecordEncoder({ ...options, name: path })
  return withOutput(path, { inputs: [], signal, threads }, async (output) => {
    for await (const piece of piecesOf(records, encoder)) {
      throwIfAborted(signal)
      await output.write(piece)
    }
    return encoder.written
  })
}
