import type { Command } from 'commander'
import type { ReadOptions } from '../../format/read.js'
import { STANDARD_STREAM } from '../../node/source.js'
import { queryTable } from '../../node/tables/query.js'
import { repeated, runOptions, withExample, type RunFlags } from '../flags.js'
import { readOptions, withReadFlags } from '../record-flags.js'
import { withReportFlags } from './flags.js'

interface Flags extends RunFlags, ReadOptions {
  readonly sequence?: string[]
  readonly list?: string
}

export function defineQuery(command: Command): void {
  command
    .description(
      'Print k-mers with their counts, 0 if absent, and in canonical form if the table is canonical.',
    )
    .argument('<table>', 'a .kmers file')
    .argument('[kmers...]', 'with none, and no file, they are read from standard input')
    .option('-s, --sequence <file>', 'every window of these sequences; may be repeated', repeated)
    .option('-l, --list <file>', 'the k-mer at the start of each line')
  withReadFlags(withReportFlags(command))
  withExample(
    command,
    'polymeric table query reads.kmers ACGTACGTACGTACGTACGTA',
    'polymeric table query reads.kmers -s gene.fa',
  )
  command.action((table: string, kmers: string[], flags: Flags) =>
    queryTable(table, flags.output ?? STANDARD_STREAM, {
      ...readOptions(flags),
      ...runOptions(flags),
      kmers,
      sequences: flags.sequence,
      list: flags.list ?? (kmers.length === 0 && !flags.sequence ? STANDARD_STREAM : undefined),
    }),
  )
}
