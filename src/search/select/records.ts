import { invalidArgument } from '../../error.js'
import type { SequenceRecord } from '../../format/record/record.js'
import { reportOnce } from '../filter/warnings.js'
import { criteriaOf } from './criteria.js'
import { inBatches } from './in-batches.js'
import type { PairOptions, SelectOptions } from './options.js'
import type { Reads } from './reads.js'
import { Selector } from './selector.js'

async function* selectUnits<Unit>(
  units: Iterable<Unit> | AsyncIterable<Unit>,
  unitSize: Reads['unitSize'],
  recordsOf: (unit: Unit) => readonly SequenceRecord[],
  options: SelectOptions & PairOptions,
): AsyncGenerator<Unit, void> {
  const criteria = await criteriaOf(options, unitSize === 2)
  const selector = await Selector.open(criteria, { warn: reportOnce(options.onWarning) })
  for await (const [reads, held] of inBatches(units, unitSize, recordsOf)) {
    const selected = selector.select(reads)
    yield* held.filter((_, unit) => selected[unit] === 1)
  }
}

/**
 * The selected ones among records from anywhere: the same objects, in the same order. It reads about half a
 * megabyte ahead. For files, `searchFiles` is many times faster.
 *
 * @category Searching
 */
export const selectRecords = <R extends SequenceRecord>(
  records: Iterable<R> | AsyncIterable<R>,
  options: SelectOptions,
): AsyncGenerator<R, void> => selectUnits(records, 1, (record) => [record], options)

function matesOf(pair: readonly SequenceRecord[]): readonly SequenceRecord[] {
  if (pair.length !== 2) throw invalidArgument('a pair must be an array of two records')
  return pair
}

/**
 * Like {@link selectRecords}, for mates that are kept or dropped together.
 *
 * @category Searching
 */
export const selectPairs = <Pair extends readonly [SequenceRecord, SequenceRecord]>(
  pairs: Iterable<Pair> | AsyncIterable<Pair>,
  options: SelectOptions & PairOptions,
): AsyncGenerator<Pair, void> => selectUnits(pairs, 2, matesOf, options)
