import type { Command } from 'commander'
import type { TableTags } from '../../count/table/file/layout.js'
import type { CopySetsOptions } from '../../node/tables/index-folder/transfer.js'
import { repeated, runOptions, type RunFlags } from '../flags.js'
import { tag } from '../table/flags.js'

export interface IndexFlags extends RunFlags {
  readonly set?: string[]
  readonly force?: true
  readonly indexTag?: TableTags
}

export const withIndexArgument = (command: Command): Command =>
  command.argument('<index>', 'a folder of .kmers files')

export const withSetFlag = (command: Command): Command =>
  command.option(
    '-s, --set <pattern>',
    "only the sets whose names match, as in 'gut_*'; may be repeated",
    repeated,
  )

export const withWritingFlags = (command: Command): Command =>
  command
    .option('-f, --force', 'replace a set of the same name')
    .option('--index-tag <key=value>', 'tag the index that is written to; may be repeated', tag)

export const indexOptions = (flags: IndexFlags): CopySetsOptions => ({
  ...runOptions(flags),
  sets: flags.set,
  force: flags.force,
  indexTags: flags.indexTag,
})
