import { type RecordBatch, sliceBatch } from '../../format/batch.js'

/**
 * Records that are judged together. A *unit* is what is kept or dropped whole: a record, or a pair. A *slot*
 * numbers the records in the order of an interleaved file.
 */
export interface Reads {
  /** One batch; or two of the same count, which hold the first and the second mates. */
  readonly batches: readonly [RecordBatch] | readonly [RecordBatch, RecordBatch]
  /** Records in a unit. Two, with one batch, means that its mates alternate. */
  readonly unitSize: 1 | 2
}

export const slotCount = ({ batches }: Reads): number => batches.length * batches[0].count

export const unitCount = (reads: Reads): number => slotCount(reads) / reads.unitSize

/** Which of the batches holds a slot. */
export const sideOf = ({ batches }: Reads, slot: number): number => slot & (batches.length - 1)

export const batchAt = (reads: Reads, slot: number): RecordBatch => reads.batches[sideOf(reads, slot)]!

export const indexAt = ({ batches }: Reads, slot: number): number => slot >> (batches.length - 1)

export function firstUnits({ batches: [first, second], unitSize }: Reads, units: number): Reads {
  if (second) return { batches: [sliceBatch(first, 0, units), sliceBatch(second, 0, units)], unitSize }
  return { batches: [sliceBatch(first, 0, units * unitSize)], unitSize }
}

/** Lets the reads of one input through up to some point, after which no more is read. */
export type Sampler = (input: AsyncIterable<Reads>) => AsyncIterable<Reads>

export async function* takeFirst(input: AsyncIterable<Reads>, units: number): AsyncGenerator<Reads> {
  let left = units
  for await (const reads of input) {
    const count = unitCount(reads)
    yield count > left ? firstUnits(reads, left) : reads
    left -= count
    if (left <= 0) return
  }
}
