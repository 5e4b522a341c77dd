import { ALL_SLICES } from '../../count/table/file/layout.js'
import { StoredTable, type SliceSource } from '../../count/table/file/stored.js'
import { throwIfAborted } from '../../error.js'
import type { RunOptions } from '../run-options.js'
import { breathe } from '../source.js'

/** Synchronous work lets signals through this often. */
const BREATH_MS = 20

/** Runs work that pauses to its end, handing on what it yields. */
export async function drive<Step, Result>(
  work: Generator<Step, Result>,
  { signal }: RunOptions,
  consume?: (step: Step) => Promise<void>,
): Promise<Result> {
  for (let lastBreath = performance.now(); ;) {
    throwIfAborted(signal)
    const step = work.next()
    if (step.done) return step.value
    await consume?.(step.value)
    if (performance.now() - lastBreath < BREATH_MS) continue
    await breathe()
    lastBreath = performance.now()
  }
}

/** The same tables, reporting how much has been read of these slices. */
export function watched(
  tables: readonly StoredTable[],
  { onProgress }: RunOptions,
  [start, end] = ALL_SLICES,
): readonly StoredTable[] {
  if (!onProgress) return tables
  const rows = tables.flatMap((table) => table.rows.filter(({ slice }) => slice >= start && slice < end))
  const total = rows.reduce((sum, row) => sum + row.byteLength, 0)
  let done = 0
  return tables.map((table) => {
    const read: SliceSource['read'] = (slice, offset, target) => {
      table.source.read(slice, offset, target)
      onProgress({ stage: 'reading', done: (done += target.length), total, records: 0 })
    }
    return new StoredTable(table.shape, table, { file: table.source.file, read })
  })
}
