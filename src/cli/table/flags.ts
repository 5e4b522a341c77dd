import { InvalidArgumentError, type Command } from 'commander'
import { SLICE_COUNT } from '../../count/shape.js'
import type { Shard } from '../../count/table/algebra/shard.js'
import { ORDERS, type TableTags } from '../../count/table/file/layout.js'
import { STANDARD_STREAM } from '../../node/source.js'
import { TABLE_FORMATS } from '../../node/tables/format.js'
import { choice, decimal, integer, size, withOutputFlag, withRunFlags } from '../flags.js'

export function shard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? []
  if (index >= 1 && index <= count && count <= SLICE_COUNT) return { index, count }
  throw new InvalidArgumentError(`It must be I/N, with I from 1 to N and N at most ${SLICE_COUNT}.`)
}

/** For a `KEY=VALUE` flag that may be given several times. */
export function tag(text: string, earlier: TableTags = {}): TableTags {
  const equals = text.indexOf('=')
  if (equals < 1) throw new InvalidArgumentError('It must be KEY=VALUE.')
  return { ...earlier, [text.slice(0, equals)]: text.slice(equals + 1) }
}

export const withCountFlags = (command: Command): Command =>
  command
    .option('--min-count <n>', 'only k-mers with at least this count', integer(0))
    .option('--max-count <n>', 'only k-mers with at most this count', integer(1))

export const withFilterFlags = (command: Command): Command =>
  withCountFlags(command)
    .option(
      '--entropy-above <entropy>',
      'only k-mers whose entropy, from 0 to 1, is above this',
      decimal(0, 1),
    )
    .option('--entropy-word-size <n>', 'the longest words whose entropy is taken (default: 6)', integer(1))

export const withTableOutputFlags = (command: Command): Command =>
  withRunFlags(
    withOutputFlag(command)
      .addOption(
        choice(
          '--format <format>',
          "what to write (default: as the output's name says; tsv on standard output)",
          TABLE_FORMATS,
        ),
      )
      .addOption(choice('--order <order>', 'of text (default: lexicographic)', ORDERS))
      .option('--max-memory <size>', 'for the sort that colex order takes, such as 256M', size)
      .option('--tmp-dir <folder>', 'where that sort spills'),
  )

export const withReportFlags = (command: Command): Command =>
  withRunFlags(command.option('-o, --output <file>', 'write here'))

export const withPlotFlags = (command: Command): Command =>
  command.option('--plot <file>', 'also draw it, as SVG').option('--title <text>', "the plot's title")

export const withTableArgument = (command: Command): Command =>
  command.addArgument(
    command.createArgument('[table]', 'a .kmers file').default(STANDARD_STREAM, 'standard input'),
  )
