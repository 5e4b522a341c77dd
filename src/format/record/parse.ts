import type { DnaStrand } from '../../sequence/strands.js'
import { chunksOf, type ByteSource } from '../bytes/source.js'
import { gunzip } from '../gzip/gunzip.js'
import { readBatches } from '../read.js'
import type { RecordSequence, RecordSequenceType } from './record.js'
import { recordStream, type RecordReadOptions, type RecordStream } from './stream.js'

/**
 * Options for {@link parseRecords}.
 *
 * @category Records
 */
export interface ParseRecordsOptions<S extends RecordSequence = DnaStrand> extends RecordReadOptions<S> {
  /** What errors call the input. */
  readonly file?: string | undefined
}

/**
 * The records in text, bytes or a stream of any input format, gzipped or not. It runs anywhere; `readRecords`
 * in `polymeric/node` takes paths.
 *
 * ```ts
 * const [first] = await parseRecords('>a\nACGT\n').toArray()
 * ```
 *
 * @category Records
 */
export function parseRecords(source: ByteSource, options?: ParseRecordsOptions): RecordStream<DnaStrand>
/** The same, with sequences of the type that `as` names. */
export function parseRecords<S extends RecordSequence>(
  source: ByteSource,
  options: ParseRecordsOptions<S> & { readonly as: RecordSequenceType<S> },
): RecordStream<S>
export function parseRecords(
  source: ByteSource,
  options: ParseRecordsOptions<RecordSequence> = {},
): RecordStream<RecordSequence> {
  const { file = '' } = options
  return recordStream(() => readBatches(gunzip(chunksOf(source), file), { ...options, file }), options)
}
