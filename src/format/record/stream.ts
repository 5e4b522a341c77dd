import { invalidArgument } from '../../error.js'
import { DnaStrand } from '../../sequence/strands.js'
import type { RecordBatch } from '../batch.js'
import type { ReadOptions } from '../read.js'
import { recordOf, type RecordSequence, type RecordSequenceType, type SequenceRecord } from './record.js'

/**
 * Records in input order. Nothing is read until it is iterated, and leaving the loop closes the input.
 *
 * @category Records
 */
export interface RecordStream<S extends RecordSequence> extends AsyncIterable<SequenceRecord<S>> {
  /** All the records at once. */
  toArray(): Promise<SequenceRecord<S>[]>
}

/** Options for reading records as objects. */
export interface RecordReadOptions<S extends RecordSequence = DnaStrand> extends ReadOptions {
  /** The type of each record's sequence; by default `DnaStrand`. It labels the letters and does not convert them. */
  readonly as?: RecordSequenceType<S> | undefined
}

/** `open` is called for each pass over the records. */
export function recordStream(
  open: () => AsyncIterable<RecordBatch>,
  { as: type = DnaStrand }: RecordReadOptions<RecordSequence>,
): RecordStream<RecordSequence> {
  if (typeof type.make !== 'function') throw invalidArgument('as must be a sequence type, such as RnaStrand')
  return {
    async *[Symbol.asyncIterator]() {
      for await (const batch of open()) {
        for (let index = 0; index < batch.count; index++) yield recordOf(batch, index, type)
      }
    },
    async toArray() {
      const records = []
      for await (const record of this) records.push(record)
      return records
    },
  }
}
