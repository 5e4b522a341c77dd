import { createTableKernel } from '../../../kernel/table.js'
import { ALL_SLICES } from '../file/layout.js'
import type { StoredTable } from '../file/stored.js'
import { commonShape, Sweep } from './sweep.js'

/** Reads each table once. It pauses after every step, so that a caller can attend to signals. */
export function* measureDistances(tables: readonly StoredTable[]): Generator<undefined, number[][]> {
  if (tables.length === 0) return []
  const kernel = createTableKernel()
  const sweep = new Sweep(kernel, tables, { ...commonShape(tables), extensions: false })
  const shared = tables.map(() => new Float64Array(tables.length))
  for (const runs of sweep.steps(ALL_SLICES)) {
    for (const a of runs)
      for (const b of runs)
        if (a.table < b.table)
          shared[a.table]![b.table]! += kernel.exports.countShared(
            sweep.columns.address,
            a.start,
            a.end,
            b.start,
            b.end,
          )
    yield
  }
  return tables.map((first, a) =>
    tables.map((second, b) => {
      const both = shared[Math.min(a, b)]![Math.max(a, b)]!
      return a === b ? 0 : 1 - both / Math.max(first.size + second.size - both, 1)
    }),
  )
}
