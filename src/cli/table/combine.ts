import { Option, type Command } from 'commander'
import type { TableOperation } from '../../count/table/algebra/combine.js'
import type { TableTags } from '../../count/table/file/layout.js'
import { invalidArgument } from '../../error.js'
import { STANDARD_STREAM } from '../../node/source.js'
import { chooseTableFormat } from '../../node/tables/format.js'
import { combineTables, type CombineTablesOptions } from '../../node/tables/write.js'
import { integer, runOptions, withExample, type RunFlags } from '../flags.js'
import {
  shard,
  tag,
  withCountFlags,
  withFilterFlags,
  withTableArgument,
  withTableOutputFlags,
} from './flags.js'

interface Flags extends Omit<CombineTablesOptions, 'threads'>, RunFlags {
  readonly tag?: TableTags
  readonly atLeast?: number
  readonly atMost?: number
  readonly exactly?: number
}

const run = (tables: readonly string[], operation: TableOperation, flags: Flags): Promise<void> =>
  combineTables(tables, flags.output ?? STANDARD_STREAM, {
    ...flags,
    ...runOptions(flags),
    operation,
    tags: flags.tag,
  })

const withCombineFlags = (command: Command): Command =>
  withTableOutputFlags(
    withFilterFlags(command)
      .option(
        '--shard <i/n>',
        'only part I of N of the k-mer space, from 1; `table union` joins the parts',
        shard,
      )
      .option('--tag <key=value>', 'tag the result; may be repeated', tag),
  )

const withTables = (command: Command): Command =>
  command.argument('<tables...>', '.kmers files of one k, alphabet and strand mode')

export function defineMerge(command: Command, operation: Extract<TableOperation, string>): void {
  withCombineFlags(withTables(command).description(`${command.summary()}.`))
  withExample(command, `polymeric table ${operation} a.kmers b.kmers -o c.kmers`)
  command.action((tables: string[], flags: Flags) => run(tables, operation, flags))
}

export function defineQuorum(command: Command): void {
  withTables(command)
    .description(
      'Keep the k-mers that enough of the tables hold, and not too many, with their counts summed.',
    )
    .option('--at-least <n>', 'in this many tables or more', integer(0))
    .option('--at-most <n>', 'in this many tables or fewer', integer(0))
    .addOption(
      new Option('--exactly <n>', 'in just this many').argParser(integer(0)).conflicts(['atLeast', 'atMost']),
    )
  withExample(
    withCombineFlags(command),
    'polymeric table quorum --at-least 2 a.kmers b.kmers c.kmers -o core.kmers',
  )
  command.action((tables: string[], flags: Flags) => {
    const { exactly, atLeast = exactly, atMost = exactly } = flags
    if (atLeast === undefined && atMost === undefined)
      throw invalidArgument('give --at-least, --at-most or --exactly')
    return run(tables, { atLeast, atMost }, flags)
  })
}

export function defineFilter(command: Command): void {
  withCombineFlags(
    withTableArgument(command).description(
      'Keep k-mers by count or by entropy. The recorded spectrum stays as it was.',
    ),
  )
  withExample(command, 'polymeric table filter reads.kmers --min-count 5 --entropy-above 0.5 -o solid.kmers')
  command.action((table: string, flags: Flags) => {
    if (
      [flags.minCount, flags.maxCount, flags.entropyAbove, flags.shard, flags.tag].every(
        (value) => value === undefined,
      )
    )
      throw invalidArgument('give --min-count, --max-count or --entropy-above')
    return run([table], 'union', flags)
  })
}

export function defineDump(command: Command): void {
  withTableOutputFlags(
    withCountFlags(withTableArgument(command).description('Print the k-mers and their counts.')),
  )
  withExample(
    command,
    'polymeric table dump reads.kmers --min-count 100',
    'polymeric table dump reads.kmers --format fasta',
  )
  command.action((table: string, flags: Flags) =>
    run([table], 'union', { ...flags, ...chooseTableFormat(flags.output ?? STANDARD_STREAM, flags) }),
  )
}
