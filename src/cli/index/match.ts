import type { Command } from 'commander'
import type { ReadOptions } from '../../format/read.js'
import type { RecordWriteOptions } from '../../format/record/write-options.js'
import { STANDARD_STREAM } from '../../node/source.js'
import { matchIndex } from '../../node/tables/index-folder/match.js'
import { withExample, withInputs, withOutputFlag, withRunFlags } from '../flags.js'
import { readOptions, withReadFlags, withWriteFlags, writeOptions } from '../record-flags.js'
import { printMessage } from '../terminal.js'
import { indexOptions, withIndexArgument, withSetFlag, type IndexFlags } from './flags.js'

export function defineMatch(command: Command): void {
  withInputs(withIndexArgument(command)).description(
    'Write every record, adding kmer_matched_NAME for each set that holds some of its k-mers: their positions, from 1.',
  )
  withRunFlags(withWriteFlags(withReadFlags(withOutputFlag(withSetFlag(command)))))
  withExample(command, 'polymeric index match samples reads.fq.gz -o matched.fq.gz')
  command.action(
    async (folder: string, inputs: string[], flags: IndexFlags & ReadOptions & RecordWriteOptions) => {
      const options = { ...readOptions(flags), ...writeOptions(flags), ...indexOptions(flags) }
      const { matched, records } = await matchIndex(folder, inputs, flags.output ?? STANDARD_STREAM, options)
      if (!flags.quiet) printMessage(`${matched} of ${records} records matched`)
    },
  )
}
