import { gatherBatches, WindowCounter } from '../../../count/table/lookup/windows.js'
import { storedOf } from '../../../count/table/value.js'
import { PolymericError } from '../../../error.js'
import { locationOf, sequenceOf, type RecordBatch } from '../../../format/batch.js'
import { ByteWriter } from '../../../format/bytes/byte-writer.js'
import type { ReadOptions } from '../../../format/read.js'
import { copyAttributes } from '../../../format/record/attributes.js'
import { RecordFraming } from '../../../format/record/framing.js'
import { parsedTitleOf } from '../../../format/record/row.js'
import type { RecordWriteOptions } from '../../../format/record/write-options.js'
import { RecordWriter } from '../../../format/record/writer.js'
import { findInputs, readInputs, type InputPaths } from '../../input.js'
import { withOutput } from '../../output.js'
import type { RunOptions } from '../../run-options.js'
import { openSelected, type SetSelection } from './open.js'

/**
 * Which sets to match against, and how records are read and written.
 *
 * @category Indexes
 */
export interface MatchIndexOptions extends SetSelection, ReadOptions, RecordWriteOptions, RunOptions {}

/** A title with more would come near the longest string that V8 makes. */
const MAX_POSITIONS = 2 ** 25

/** For each set, the positions in one record that it holds. */
type Hits = (number[] | undefined)[]

function findHits(
  counter: WindowCounter,
  records: readonly (readonly [RecordBatch, number])[],
): (Hits | undefined)[] {
  const hits = new Array<Hits | undefined>(records.length)
  const totals = new Float64Array(records.length)
  counter.visit(
    records.map(([batch, index]) => sequenceOf(batch, index)),
    (counts, { run, position }, set) => {
      let positions: number[] | undefined
      for (let at = 0; at < counts.length; at++) {
        if (!(counts[at]! > 0)) continue
        positions ??= (hits[run] ??= [])[set] ??= []
        positions.push(position + at + 1)
        if (++totals[run]! <= MAX_POSITIONS) continue
        const reason = `this record matches at more than ${MAX_POSITIONS} positions, too many for a title; cut it into pieces`
        throw new PolymericError('limit_exceeded', reason, locationOf(...records[run]!))
      }
    },
  )
  return hits
}

/**
 * Writes every record. For each set that holds some of its windows, a record gains the attribute
 * `kmer_matched_NAME`: where those windows start, counting from 1 as obik does. Others leave as they came.
 *
 * @category Indexes
 */
export async function matchIndex(
  folder: string,
  paths: InputPaths,
  path: string,
  options: MatchIndexOptions = {},
): Promise<{ records: number; matched: number }> {
  const writing = { ...options, name: path }
  const [writer, framing, out] = [new RecordWriter(writing), new RecordFraming(writing), new ByteWriter()]
  const { sets } = await openSelected(folder, options)
  const tables = sets.map(({ table }) => storedOf(table))
  const counter = new WindowCounter(tables)
  const inputs = findInputs(paths)
  const totals = { records: 0, matched: 0 }

  const annotated = (batch: RecordBatch, index: number, hits: Hits) => {
    const attributes = copyAttributes(parsedTitleOf(batch, index).attributes)
    hits.forEach((positions, set) => (attributes[`kmer_matched_${sets[set]!.name}`] = positions!))
    totals.matched++
    return { attributes }
  }

  await withOutput(
    path,
    { ...options, inputs: [...inputs.paths, ...sets.map((set) => set.path)] },
    async (output) => {
      for await (const batches of gatherBatches(readInputs(inputs, options), tables)) {
        const records = batches.flatMap((batch) =>
          Array.from({ length: batch.count }, (_, index) => [batch, index] as const),
        )
        const hits = findHits(counter, records)
        records.forEach(([batch, index], run) =>
          writer.write(out, batch, index, hits[run] && annotated(batch, index, hits[run])),
        )
        totals.records += records.length
        await output.write(framing.next(out.view()))
        out.clear()
      }
      await output.write(framing.end())
    },
  )
  return totals
}
