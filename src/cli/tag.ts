import type { Command } from 'commander'
import { ALIGNMENT_FORMATS } from '../format/alignment/layout.js'
import { KEPT_RECORDS, tagAlignments, type TagAlignmentsOptions } from '../node/alignments/tag.js'
import { STANDARD_STREAM } from '../node/source.js'
import {
  choice,
  integer,
  type RunFlags,
  runOptions,
  withExample,
  withOutputFlag,
  withRunFlags,
} from './flags.js'
import { withQueryFlags, type QueryFlags, queryInputs, requiredSearch } from './query-flags.js'
import { withHitLogFlags, type HitLogFlags, hitLogOptions } from './report-flags.js'

type Flags = QueryFlags &
  HitLogFlags &
  RunFlags &
  Pick<TagAlignmentsOptions, 'tag' | 'keep' | 'format' | 'compressionLevel'>

export function define(command: Command): void {
  command
    .description('Give each SAM or BAM record a tag that lists its matches, such as km:Z:CTC,GAG.')
    .addArgument(
      command.createArgument('[input]', 'a SAM or BAM file').default(STANDARD_STREAM, 'standard input'),
    )
  withOutputFlag(withQueryFlags(command).optionsGroup('Output:'))
    .option('--tag <name>', 'two characters (default: km)')
    .addOption(
      choice('--keep <records>', 'all, those with a match, or those without (default: all)', KEPT_RECORDS),
    )
    .addOption(
      choice('--format <format>', 'for standard output, or a name that does not tell', ALIGNMENT_FORMATS),
    )
    .option('--compression-level <n>', '0 to 9, or 1 to 19 for zstd', integer(0, 19))
  withRunFlags(withHitLogFlags(command, ['merkurio']).optionsGroup('Options:'))
  withExample(
    command,
    'polymeric tag -f primers.fa aligned.bam -o tagged.bam',
    'polymeric tag --kmers bait.fa --keep matching --hits hits.tsv aligned.bam',
  )
  command.action(async (input: string, flags: Flags) => {
    const { tag, keep, format, compressionLevel, hits = [] } = flags
    const { list, options } = await requiredSearch(flags)
    await tagAlignments(input, {
      ...{ tag, keep, format, compressionLevel },
      ...options,
      ...runOptions(flags),
      ...hitLogOptions(flags),
      queries: list,
      output: flags.output ?? (hits.includes(STANDARD_STREAM) ? undefined : STANDARD_STREAM),
      protect: queryInputs(flags),
    })
  })
}
