import type { Command } from 'commander'
import { tallyFiles, type TallyFilesOptions } from '../node/search/tally-files.js'
import { TALLY_LAYOUTS, type TallyOutputOptions } from '../node/search/tally-report.js'
import { STANDARD_STREAM } from '../node/source.js'
import { REPORT_FORMATS } from '../search/report/options.js'
import { TALLY_KINDS } from '../search/report/rows.js'
import { choice, integer, withExample, withInputs, withOutputFlag } from './flags.js'
import { withQueryFlags, requiredSearch } from './query-flags.js'
import { withLayoutFlag } from './report-flags.js'
import { withSearchFlags, inputOptions, printKmerTotals, type SearchFlags } from './search-flags.js'

type Flags = SearchFlags &
  TallyOutputOptions &
  Pick<TallyFilesOptions, 'by' | 'minOccurrences' | 'top' | 'positions' | 'maxMatches'>

const numberOrAll = (text: string): number => (text === 'all' ? Infinity : integer(1)(text))

export function define(command: Command): void {
  withInputs(command).description(
    'Count hits. For each query, in order, it prints the name, the occurrences and the records that hold any.',
  )
  withQueryFlags(command)
    .optionsGroup('Counting:')
    .addOption(choice('--by <what>', 'what to print a row for (default: query)', TALLY_KINDS))
    .option('--min-occurrences <n>', 'leave out rows with a lower count', integer(0))
    .option('--top <n|all>', 'by variant: list only the most frequent of each query', numberOrAll)
    .option('--positions', 'by kmer: list where each was found')
    .option('--max-matches <n>', 'stop reading an input once the records column adds up to this', integer(1))
    .optionsGroup('Output:')
  withOutputFlag(command)
    .option('--per-input <folder>', 'write a file for each input')
    .addOption(choice('--format <format>', "whatever the output's name", REPORT_FORMATS))
  withLayoutFlag(command, TALLY_LAYOUTS).option('--names', "add the queries' names to grepq's lines")
  withExample(
    withSearchFlags(command),
    'polymeric tally -f junctions.fa --by file samples/',
    'polymeric tally -f primers.json --by variant --top 3 --first 10000 reads.fq.gz',
    'polymeric tally --kmers markers.fa -k 21 --by kmer --min-occurrences 1 reads.fq.gz',
  )
  command.action(async (inputs: string[], flags: Flags) => {
    const { by, minOccurrences, top, positions, maxMatches, perInput, format, layout, names } = flags
    const output = flags.output ?? (perInput === undefined ? STANDARD_STREAM : undefined)
    const { list, options } = await requiredSearch(flags)
    const summary = await tallyFiles(inputs, {
      ...{ by, minOccurrences, top, positions, maxMatches, perInput, format, layout, names },
      ...options,
      ...(await inputOptions(flags, output === STANDARD_STREAM)),
      queries: list,
      output,
    })
    if (layout === 'back_to_sequences' && !flags.quiet) await printKmerTotals(summary)
  })
}
