import type { Command } from 'commander'
import { MAX_PHRED } from '../count/counter/settings.js'
import { KEY_ALPHABETS } from '../count/shape.js'
import { ORDERS } from '../count/table/file/layout.js'
import { countToFile, type CountToFileOptions } from '../node/count/count-to-file.js'
import { STANDARD_STREAM } from '../node/source.js'
import { TABLE_FORMATS } from '../node/tables/format.js'
import {
  choice,
  integer,
  type RunFlags,
  runOptions,
  size,
  withExample,
  withInputs,
  withOutputFlag,
  withRunFlags,
} from './flags.js'
import { withReadFlags } from './record-flags.js'

export function define(command: Command): void {
  withInputs(command)
    .description(
      'Count every window of k letters, exactly. Case is ignored, U is T, and any other letter voids its windows.',
    )
    .requiredOption(
      '-k <length>',
      `k-mer length, 1 to ${KEY_ALPHABETS.dna.maxK} (protein: to ${KEY_ALPHABETS.protein.maxK})`,
      integer(1, KEY_ALPHABETS.dna.maxK),
    )
    .addOption(
      choice('--strand <mode>', 'canonical counts both strands as one (default: canonical)', [
        'canonical',
        'forward',
      ]),
    )
    .addOption(choice('--alphabet <name>', 'of the k-mers (default: dna)', ['dna', 'protein']))
    .option('--min-count <n>', 'keep k-mers seen at least this often', integer(0))
    .option('--max-count <n>', 'keep k-mers seen at most this often', integer(1))
    .option('--min-quality <phred>', 'skip windows with a base below this score', integer(0, MAX_PHRED))
    .option('--extensions', 'record the bases seen on either side of each k-mer')
    .addOption(
      choice(
        '--format <format>',
        "what to write (default: as the output's name says, or tsv)",
        TABLE_FORMATS,
      ),
    )
    .addOption(choice('--order <order>', 'of text (default: lexicographic)', ORDERS))
    .option('--max-memory <size>', 'for the whole process, such as 256M (default: half the machine)', size)
    .option('--tmp-dir <folder>', 'where data that does not fit in memory goes')
  withRunFlags(withReadFlags(withOutputFlag(command)))
  withExample(
    command,
    'polymeric count -k 21 genome.fa',
    'polymeric count -k 31 --min-count 2 reads.fq.gz -o reads.kmers',
  )
  command.action(async (inputs: string[], flags: CountToFileOptions & RunFlags) => {
    await countToFile(inputs, flags.output ?? STANDARD_STREAM, { ...flags, ...runOptions(flags) })
  })
}
