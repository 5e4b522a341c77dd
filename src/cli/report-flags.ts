import type { Command } from 'commander'
import { type HitLogOptions, type ReportLayout, REPORT_FORMATS } from '../search/report/options.js'
import { choice, repeated } from './flags.js'
import type { QueryFlags } from './query-flags.js'

export interface HitLogFlags<L extends ReportLayout = 'merkurio'> extends Pick<HitLogOptions, 'hitsFormat'> {
  readonly hits?: string[]
  readonly layout?: L
}

export const withLayoutFlag = (command: Command, layouts: readonly ReportLayout[]): Command =>
  command.addOption(choice('--layout <program>', 'write as this program does', layouts))

export function withHitLogFlags(command: Command, layouts: readonly ReportLayout[]): Command {
  command
    .option('--hits <file>', 'log every hit and the totals: JSON if the name says so, else TSV', repeated)
    .addOption(choice('--hits-format <format>', "whatever the log's name", REPORT_FORMATS))
  return withLayoutFlag(command, layouts)
}

export const hitLogOptions = <L extends ReportLayout>({
  hits,
  hitsFormat,
  layout,
  querySources,
}: HitLogFlags<L> & QueryFlags): HitLogOptions & { layout: L | undefined } => ({
  hits,
  hitsFormat,
  layout,
  provenance: {
    commandLine: ['polymeric', ...process.argv.slice(2)],
    queryFile: querySources?.find(({ flag }) => flag === 'file')?.value,
  },
})
