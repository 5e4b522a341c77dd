import { HitTotals } from '../../search/report/hit-counter.js'
import { type LoggedRun, ownLayout, type RunTotals } from '../../search/report/hit-log.js'
import type { LogPiece, LogSetup } from '../../search/report/hit-logger.js'
import { type HitLogOptions, type ReportLayout, reportFormatOf } from '../../search/report/options.js'
import type { OpenOutput, Output } from '../output.js'

/** The files of a hit log, as the main thread sees them. */
export interface HitLog {
  /** For each thread's `HitLogger`. */
  readonly setup: LogSetup
  write(piece: LogPiece): Promise<void>
  end(totals: RunTotals): Promise<void>
}

export async function openHitLog(
  open: OpenOutput,
  {
    hits = [],
    hitsFormat,
    layout: name,
    provenance,
  }: HitLogOptions & { readonly layout?: ReportLayout | undefined },
  run: LoggedRun,
): Promise<HitLog> {
  const layOut =
    name === 'merkurio' ? (await import('../../search/report/merkurio.js')).merkurioLayout : ownLayout
  const layout = layOut({ ...run, provenance })
  const paths = [hits].flat()
  const formats = paths.map((path) => reportFormatOf(path, hitsFormat))
  const documents = formats.map((format) => layout[format])
  const outputs: Output[] = []
  for (const path of paths) outputs.push(await open(path))
  for (const [place, output] of outputs.entries()) await output.write(documents[place]!.opening)

  const totals = new HitTotals(layout.names.length)
  return {
    setup: { names: layout.names, entries: layout.entries, rows: documents.map(({ row }) => row) },
    async write({ rows, counts }) {
      const isFirst = totals.hits === 0
      totals.add(counts)
      for (const [place, output] of outputs.entries()) {
        const commas = isFirst && formats[place] === 'json' ? 1 : 0
        await output.write(rows[place]!.subarray(commas))
      }
    },
    async end(runTotals) {
      for (const [place, output] of outputs.entries())
        await output.write(documents[place]!.closing(runTotals, totals))
    },
  }
}
