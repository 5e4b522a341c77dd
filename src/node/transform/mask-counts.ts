import type { StoredTable } from '../../count/table/file/stored.js'
import { gatherBatches, WindowCounter } from '../../count/table/lookup/windows.js'
import { sequencesOf } from '../../format/batch.js'
import { Regions } from '../../packed/regions.js'
import { type MaskStyle, writeMasked } from './masking.js'
import { RecordOutput } from './output.js'
import { type Plan, type Transform, transformBatch, type TransformOptions, writerOptionsOf } from './run.js'

/** Masks every window whose count is within the bounds. The table is read by the calling thread alone. */
export const maskByCounts =
  (
    table: StoredTable,
    [least, most]: readonly [number, number],
    style: MaskStyle,
    options: TransformOptions,
  ): Plan['pump'] =>
  async ({ work, write }) => {
    const counter = new WindowCounter([table])
    const output = new RecordOutput(writerOptionsOf(options))
    const none = new Regions()
    for await (const batches of gatherBatches(work, [table])) {
      const found = new Map<number, Regions>()
      counter.visit(sequencesOf(batches), (counts, { run, position }) => {
        let regions = found.get(run)
        for (let window = 0; window < counts.length; window++) {
          if (!(counts[window]! >= least && counts[window]! <= most)) continue
          if (!regions) found.set(run, (regions = new Regions()))
          regions.add(position + window, position + window + style.k)
        }
      })
      let run = 0
      const transform: Transform = (...record) => writeMasked(record, found.get(run++) ?? none, style)
      for (const batch of batches)
        for (const written of transformBatch(batch, transform, output)) await write(written)
    }
  }
