import { lengthOf, type RecordBatch } from '../../../format/batch.js'
import { createTableKernel, withTableKernel, type TableKernel } from '../../../kernel/table.js'
import { commonShape } from '../algebra/sweep.js'
import type { StoredTable } from '../file/stored.js'
import { roundSize, WindowLookup } from './lookup.js'

/** Consecutive windows of run `run`, the first of which starts at `position`. */
export interface Stretch {
  readonly run: number
  readonly position: number
  readonly windows: number
}

/**
 * Is lent the counts of a stretch in one table: 0 for a k-mer that the table lacks, and NaN for a window with a
 * letter that is not of its alphabet.
 */
export type CountsVisitor = (counts: Float64Array, stretch: Stretch, table: number) => void

/** Adds runs of letters to a lookup, a stretch at a time. The caller must clear the lookup when it is full. */
export function* fillLookup(lookup: WindowLookup, k: number, runs: Iterable<Uint8Array>): Generator<Stretch> {
  let run = 0
  for (const letters of runs) {
    for (let position = 0; position + k <= letters.length;) {
      const windows = Math.min(letters.length - k + 1 - position, lookup.room)
      lookup.add(letters.subarray(position, position + windows + k - 1))
      yield { run, position, windows }
      position += windows
    }
    run++
  }
}

/** Looks up every window of many runs of letters, in tables of one shape. Its memory is used again by each call. */
export class WindowCounter {
  readonly #tables: readonly StoredTable[]
  readonly #lookup: WindowLookup
  #counts = new Float64Array()

  constructor(
    tables: readonly StoredTable[],
    kernel: TableKernel = createTableKernel(),
    capacity = roundSize(tables),
  ) {
    this.#tables = tables
    this.#lookup = new WindowLookup(kernel, commonShape(tables), capacity)
  }

  /** For each table, stretches come in order. A long run comes in several, and one shorter than k in none. */
  visit(runs: Iterable<Uint8Array>, visitor: CountsVisitor): void {
    let stretches: Stretch[] = []
    for (const stretch of fillLookup(this.#lookup, this.#tables[0]!.shape.k, runs)) {
      stretches.push(stretch)
      if (this.#lookup.room > 0) continue
      this.#resolve(stretches, visitor)
      stretches = []
    }
    if (stretches.length > 0) this.#resolve(stretches, visitor)
  }

  #resolve(stretches: readonly Stretch[], visitor: CountsVisitor): void {
    const windows = stretches.reduce((sum, stretch) => sum + stretch.windows, 0)
    this.#tables.forEach((stored, table) => {
      const counts = this.#spread(this.#lookup.resolve(stored).counts, windows)
      let start = 0
      for (const stretch of stretches)
        visitor(counts.subarray(start, (start += stretch.windows)), stretch, table)
    })
    this.#lookup.clear()
  }

  /** Makes room among the counts of the valid windows for the others. */
  #spread(valid: Float64Array, windows: number): Float64Array {
    if (valid.length === windows) return valid
    if (this.#counts.length < windows) this.#counts = new Float64Array(windows + this.#lookup.room)
    const { positions } = this.#lookup
    const counts = this.#counts.fill(NaN, 0, windows)
    for (let index = 0; index < valid.length; index++) counts[positions[index]!] = valid[index]!
    return counts
  }
}

/** The count of each window of one run, as a `CountsVisitor` gets them. */
export function windowCounts(table: StoredTable, letters: Uint8Array): Float64Array {
  const counts = new Float64Array(Math.max(letters.length - table.shape.k + 1, 0))
  const capacity = Math.min(counts.length, roundSize([table]))
  withTableKernel((kernel) =>
    new WindowCounter([table], kernel, capacity).visit([letters], (part, { position }) =>
      counts.set(part, position),
    ),
  )
  return counts
}

function lettersIn(batch: RecordBatch): number {
  let letters = 0
  for (let index = 0; index < batch.count; index++) letters += lengthOf(batch, index)
  return letters
}

/** Holds batches back until together they fill a round of lookups. Each group is lent until the next is asked for. */
export async function* gatherBatches(
  batches: AsyncIterable<RecordBatch>,
  tables: readonly StoredTable[],
): AsyncGenerator<RecordBatch[]> {
  const round = roundSize(tables)
  const buffers: Uint8Array[] = []
  let group: RecordBatch[] = []
  let letters = 0
  let bytes = 0
  for await (const batch of batches) {
    letters += lettersIn(batch)
    bytes += batch.bytes.length
    // The second bound is for records that are nearly all title.
    if (letters >= round || bytes >= 8 * round) {
      yield [...group, batch]
      group = []
      letters = bytes = 0
      continue
    }
    if ((buffers[group.length]?.length ?? -1) < batch.bytes.length)
      buffers[group.length] = new Uint8Array(batch.bytes.length)
    const copy = buffers[group.length]!.subarray(0, batch.bytes.length)
    copy.set(batch.bytes)
    group.push({ ...batch, bytes: copy, offsets: batch.offsets.slice() })
  }
  if (group.length > 0) yield group
}
