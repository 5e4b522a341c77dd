import { plotSpectrum, type SpectrumSeries } from '../../count/table/plot/plot.js'
import { invalidArgument } from '../../error.js'
import { withOutputs } from '../../node/output.js'
import type { RunFlags } from '../flags.js'

export interface ReportFlags extends RunFlags {
  readonly plot?: string
  readonly title?: string
}

interface Report {
  readonly lines: Iterable<string>
  /** What `--plot` draws. */
  readonly series?: readonly SpectrumSeries[]
  readonly title?: string
}

/** The outputs are opened first, so that a mistaken one is refused before the work. */
export function printReport(
  inputs: readonly string[],
  flags: ReportFlags,
  make: () => Report | Promise<Report>,
): Promise<void> {
  if (/\.(?:png|pdf|jpe?g)$/i.test(flags.plot ?? ''))
    throw invalidArgument('the plot is SVG: name it FILE.svg')
  return withOutputs({ inputs }, async (open) => {
    const output = await open(flags.output)
    const plot = flags.plot === undefined ? undefined : await open(flags.plot)
    const { lines, series = [], title } = await make()
    await plot?.write(await plotSpectrum(series, { title: flags.title ?? title }))
    for (const line of lines) await output.write(`${line}\n`)
  })
}

export const jsonLines = (value: unknown): string[] => [JSON.stringify(value, null, 2)]
