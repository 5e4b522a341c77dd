import { Option, type Command } from 'commander'
import { MAX_PHRED } from '../../count/counter/settings.js'
import { KEY_ALPHABETS } from '../../count/shape.js'
import type { TableFilter } from '../../count/table/algebra/select.js'
import type { TableTags } from '../../count/table/file/layout.js'
import { invalidArgument } from '../../error.js'
import { STANDARD_STREAM } from '../../node/source.js'
import { addToIndex, type AddToIndexOptions } from '../../node/tables/index-folder/add.js'
import { copySets, filterSets, moveSets, removeSets } from '../../node/tables/index-folder/transfer.js'
import { openTable } from '../../node/tables/open.js'
import { choice, integer, repeated, size, withExample, withInputs, withRunFlags } from '../flags.js'
import { withReadFlags } from '../record-flags.js'
import { tag, withFilterFlags } from '../table/flags.js'
import { printReport } from '../table/print.js'
import { printMessage } from '../terminal.js'
import { indexOptions, withIndexArgument, withSetFlag, withWritingFlags, type IndexFlags } from './flags.js'

interface AddFlags extends Omit<AddToIndexOptions, 'threads' | 'force'>, IndexFlags {
  readonly tag?: TableTags
  readonly table?: string
}

export function defineAdd(command: Command): void {
  withInputs(withIndexArgument(command))
    .description('Count the k-mers of all the inputs into one new set. The index is made if it is missing.')
    .requiredOption('-n, --name <name>', "the new set's name")
    .option('-k <length>', "k-mer length (default: the index's, or 31)", integer(1, KEY_ALPHABETS.dna.maxK))
    .addOption(
      choice('--strand <mode>', "which strands to count (default: the index's, or canonical)", [
        'canonical',
        'forward',
      ]),
    )
    .addOption(
      choice('--alphabet <name>', "of the k-mers (default: the index's, or dna)", ['dna', 'protein']),
    )
    .option('--min-quality <phred>', 'skip windows with a base below this score', integer(0, MAX_PHRED))
    .addOption(
      new Option('--table <file>', 'add this .kmers file, and count nothing').conflicts('minQuality'),
    )
  withWritingFlags(withFilterFlags(command).option('--tag <key=value>', 'tag the set; may be repeated', tag))
    .option('--top <n>', 'print the most frequent k-mers, from before the filters, as CSV', integer(1))
    .option('--max-memory <size>', 'for the whole process, such as 256M (default: half the machine)', size)
    .option('--tmp-dir <folder>', 'where data that does not fit in memory goes')
  withExample(
    withRunFlags(withReadFlags(command)),
    'polymeric index add samples --name gut_1 -k 31 --min-count 2 gut_1.fq.gz',
  )
  command.action(async (folder: string, inputs: string[], flags: AddFlags) => {
    if (flags.table !== undefined && inputs.join() !== STANDARD_STREAM)
      throw invalidArgument('give either --table or sequence files')
    const source = flags.table === undefined ? inputs : await openTable(flags.table)
    const { top } = await addToIndex(folder, source, { ...flags, ...indexOptions(flags), tags: flags.tag })
    if (flags.top)
      await printReport([], {}, () => ({ lines: ['sequence,frequency', ...top.map((row) => row.join())] }))
  })
}

const withTransferFlags = (command: Command): Command =>
  withRunFlags(
    withWritingFlags(
      withSetFlag(
        command
          .argument('<source>', 'an index')
          .argument('<destination>', 'another, which is made if it is missing'),
      ),
    ),
  )

export function defineTransfer(command: Command, name: 'cp' | 'mv'): void {
  withTransferFlags(command.description(`${command.summary()}, with their tags and spectra.`))
  withExample(command, `polymeric index ${name} samples gut --set 'gut_*'`)
  command.action(async (source: string, destination: string, flags: IndexFlags) => {
    await { cp: copySets, mv: moveSets }[name](source, destination, indexOptions(flags))
  })
}

export function defineFilter(command: Command): void {
  withTransferFlags(
    withFilterFlags(command.description(`${command.summary()}. Their spectra stay as they were.`)),
  )
  withExample(command, 'polymeric index filter samples complex --entropy-above 0.5')
  command.action(async (source: string, destination: string, flags: IndexFlags & TableFilter) => {
    const results = await filterSets(source, destination, { ...flags, ...indexOptions(flags) })
    for (const { name, kept, total } of flags.quiet ? [] : results)
      printMessage(`${name}: kept ${kept} of ${total} k-mers`)
  })
}

export function defineRemove(command: Command): void {
  withIndexArgument(command)
    .description('Remove the sets whose names match.')
    .requiredOption('-s, --set <pattern>', "such as 'gut_*'; may be repeated", repeated)
  withExample(withRunFlags(command), 'polymeric index rm samples --set gut_1')
  command.action(async (folder: string, flags: IndexFlags & { set: string[] }) => {
    await removeSets(folder, { ...indexOptions(flags), sets: flags.set })
  })
}
