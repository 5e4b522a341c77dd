import { BatchBuilder } from '../../format/record/builder.js'
import type { SequenceRecord } from '../../format/record/record.js'
import type { Reads } from './reads.js'

/** Positions count bytes, so a character outside ASCII stands as one that matches nothing. */
const asLetters = (text: string): string => text.replace(/[^\0-\x7f]/g, '\0')

/** Packs record objects into `Reads`, each lent along with the units that it was made of. */
export async function* inBatches<Unit>(
  units: Iterable<Unit> | AsyncIterable<Unit>,
  unitSize: Reads['unitSize'],
  recordsOf: (unit: Unit) => readonly SequenceRecord[],
): AsyncGenerator<[Reads, Unit[]]> {
  const builder = new BatchBuilder('fasta', '')
  const held: Unit[] = []
  const take = (): [Reads, Unit[]] => [{ batches: [builder.take()], unitSize }, held.splice(0)]
  for await (const unit of units) {
    for (const { title, sequence, qualities } of recordsOf(unit)) {
      builder.add({ title, sequence: asLetters(sequence.sequence), qualities })
    }
    held.push(unit)
    if (builder.isFull) yield take()
  }
  if (held.length > 0) yield take()
}
