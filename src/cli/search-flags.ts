import type { Command } from 'commander'
import type { ReadOptions } from '../format/read.js'
import type { SearchSummary } from '../node/search/run.js'
import type { SearchInputOptions } from '../node/search/sources.js'
import type { SqliteOptions } from '../node/sqlite/options.js'
import type { ScreenOptions } from '../search/select/options.js'
import { withRecordFilterFlags, type FilterFlags, filterInputs, filterOptions } from './filter-flags.js'
import { integer, type RunFlags, runOptions, withRunFlags } from './flags.js'
import { type QueryFlags, queryInputs } from './query-flags.js'
import { readOptions, withReadFlags } from './record-flags.js'
import { printMessage, progressBar } from './terminal.js'

/** What `grep` and `tally` share. */
export interface SearchFlags extends QueryFlags, FilterFlags, ReadOptions, RunFlags, SqliteOptions {
  readonly first?: number
}

export function withSearchFlags(command: Command): Command {
  withRecordFilterFlags(command)
    .optionsGroup('SQLite:')
    .option('--sqlite <file>', 'also write the records, with GC, 4-mers and matches, to this database')
    .option('--sqlite-top <n>', 'list only the commonest 4-mers of each', integer(1))
    .optionsGroup('Input:')
    .option('--first <n>', 'read only this many records (or pairs) of each input', integer(1))
  return withRunFlags(withReadFlags(command).optionsGroup('Options:'))
}

export async function inputOptions(
  flags: SearchFlags,
  usesStandardOutput: boolean,
): Promise<SearchInputOptions & ScreenOptions & SqliteOptions> {
  const run = { ...runOptions(flags), onProgress: flags.quiet ? undefined : progressBar(usesStandardOutput) }
  return {
    ...run,
    ...readOptions(flags),
    ...(await filterOptions(flags, run)),
    first: flags.first,
    sqlite: flags.sqlite,
    sqliteTop: flags.sqliteTop,
    protect: [...queryInputs(flags), ...(await filterInputs(flags))],
  }
}

/** The lines that back_to_sequences prints for each input. */
export async function printKmerTotals({ inputs }: SearchSummary): Promise<void> {
  const { totalsLines } = await import('../search/report/back-to-sequences.js')
  for (const { letters, kmers } of inputs) if (kmers) totalsLines(letters, kmers).forEach(printMessage)
}
