import { existsSync } from 'node:fs'
import { type Command, Option } from 'commander'
import { invalidArgument } from '../error.js'
import { withOutput } from '../node/output.js'
import type { SearchFilesOptions, SearchOutputOptions } from '../node/search/options.js'
import { SEARCH_LAYOUTS, searchFiles } from '../node/search/search-files.js'
import { STANDARD_STREAM } from '../node/source.js'
import { ANNOTATIONS } from '../search/report/options.js'
import { PAIR_MODES } from '../search/select/options.js'
import { choice, decimal, integer, repeated, withExample, withInputs, withOutputFlag } from './flags.js'
import { withQueryFlags, searchFromFlags } from './query-flags.js'
import { withWriteFlags, writeOptions } from './record-flags.js'
import { withHitLogFlags, type HitLogFlags, hitLogOptions } from './report-flags.js'
import { withSearchFlags, inputOptions, printKmerTotals, type SearchFlags } from './search-flags.js'
import { clearProgress } from './terminal.js'

/** Flags that are named as the options are. */
const PASSED_ON = [
  'all',
  'minPercent',
  'maxPercent',
  'invert',
  'interleaved',
  'pairMode',
  'invertMates',
  'mateOutput',
  'discarded',
  'mateDiscarded',
  'perQuery',
  'perInput',
  'compression',
  'compressionLevel',
  'annotate',
  'kmerCounts',
] as const

type PassedOn = Pick<SearchFilesOptions, (typeof PASSED_ON)[number]>

type Flags = SearchFlags &
  PassedOn &
  SearchOutputOptions &
  HitLogFlags<(typeof SEARCH_LAYOUTS)[number]> & { readonly mate?: string[]; readonly count?: true }

function addFlags(command: Command): void {
  withQueryFlags(command)
    .optionsGroup('Selection:')
    .option('--all', 'every query must match, not just one')
    .option(
      '--min-percent <n>',
      "more than this share of a record's k-mers must be in the set",
      decimal(-100, 100),
    )
    .option('--max-percent <n>', 'and at most this share', decimal(0, 100))
    .option('-v, --invert', 'select the other records')
    .optionsGroup('Pairs:')
    .option('--mate <file>', 'the second mates; give it once for each input', repeated)
    .addOption(new Option('--interleaved', 'each first mate is followed by its second').conflicts('mate'))
    .addOption(choice('--pair-mode <mode>', 'which mates must be selected (default: or)', PAIR_MODES))
    .option('--invert-mates', 'invert the verdict on each mate, before the pair mode')
    .option('--mate-output <file>', 'write second mates here; without it, pairs are interleaved')
    .option('--mate-discarded <file>', 'the same for --discarded')
    .optionsGroup('Output:')
  withOutputFlag(command)
    .option('-c, --count', 'print the number of selected records (or pairs) in their place')
    .option('--discarded <file>', 'write the records that are not selected here')
    .option('--per-query <folder>', 'write a file for each query')
    .option('--per-input <folder>', 'write a file for each input')
  withWriteFlags(command)
    .addOption(
      choice('--compression <name>', "of records, whatever the output's name", [
        'gzip',
        'bgzf',
        'zstd',
        'none',
      ]),
    )
    .option('--compression-level <n>', '0 to 9, or 1 to 19 for zstd', integer(0, 19))
    .optionsGroup('Reports:')
    .addOption(choice('--annotate <what>', 'add hits and share to titles, or positions too', ANNOTATIONS))
    .option('--kmer-counts <file>', 'tally each k-mer of --kmers in the same pass')
  withSearchFlags(withHitLogFlags(command, SEARCH_LAYOUTS))
}

function namesStandardOutput(flags: Flags): boolean {
  const { output, mateOutput, discarded, mateDiscarded, kmerCounts, hits = [] } = flags
  return [output, mateOutput, discarded, mateDiscarded, kmerCounts, ...hits].includes(STANDARD_STREAM)
}

/** Selected records go to standard output unless they have another place, or something else goes there. */
function outputOf(flags: Flags): string | undefined {
  const { output, count, perQuery, perInput } = flags
  const isTaken = namesStandardOutput(flags)
  if (count && isTaken) throw invalidArgument('-c prints to standard output, so nothing else can go there')
  return output ?? (isTaken || (count ?? perQuery ?? perInput) !== undefined ? undefined : STANDARD_STREAM)
}

async function printCount(count: number, inputs: string[]): Promise<void> {
  clearProgress()
  await withOutput(STANDARD_STREAM, { inputs }, (output) => output.write(`${count}\n`))
}

/** Catches the habit of `grep PATTERN FILE`. */
function refuseBarePattern([first = '']: string[]): void {
  if (!/^[ACGTUN]{4,}$/i.test(first) || existsSync(first)) return
  throw invalidArgument(`there is no file ${first}; to look for it as a pattern, write -p ${first}`)
}

export function define(command: Command): void {
  withInputs(command).description(
    'Select the records that pass every filter and match any query. They leave in order and as they came.',
  )
  addFlags(command)
  withExample(
    command,
    'polymeric grep -p AGAGTTTGATCMTGGCTCAG -m 2 reads.fq.gz -o 16s.fq',
    'polymeric grep --kmers host.fa -v r1.fq.gz --mate r2.fq.gz -o clean1.fq.gz --mate-output clean2.fq.gz',
    'polymeric grep -f barcodes.fa --per-query bins --hits hits.tsv reads.fq',
  )
  command.action(async (inputs: string[], flags: Flags) => {
    const output = outputOf(flags)
    const { list, options } = await searchFromFlags(flags)
    if (!list) refuseBarePattern(inputs)
    const summary = await searchFiles(inputs, {
      ...(Object.fromEntries(PASSED_ON.map((name) => [name, flags[name]])) as PassedOn),
      ...options,
      ...(await inputOptions(flags, output === STANDARD_STREAM || namesStandardOutput(flags))),
      ...writeOptions(flags),
      ...hitLogOptions(flags),
      queries: list,
      mates: flags.mate,
      output,
    })
    if (flags.count) await printCount(summary.selected, inputs)
    if (flags.layout === 'back_to_sequences' && !flags.quiet) await printKmerTotals(summary)
  })
}
