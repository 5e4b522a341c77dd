import type { Command } from 'commander'
import { RANDOM_FORMATS, writeRandomDna, type WriteRandomDnaOptions } from '../node/random.js'
import { STANDARD_STREAM } from '../node/source.js'
import {
  choice,
  integer,
  runOptions,
  withExample,
  withOutputFlag,
  withRunFlags,
  type RunFlags,
} from './flags.js'

export function define(command: Command): void {
  command
    .description('Write sequences of uniformly random a, t, g and c.')
    .requiredOption('-n, --count <n>', 'how many sequences', integer(0))
    .requiredOption('-l, --length <n>', 'how many letters in each', integer(0))
    .option('--seed <n>', 'the same number gives the same output', integer(-Number.MAX_SAFE_INTEGER))
    .addOption(
      choice(
        '--format <format>',
        "what to write (default: as the output's name says, or a line each)",
        RANDOM_FORMATS,
      ),
    )
  withRunFlags(withOutputFlag(command))
  withExample(command, 'polymeric random -n 1000 -l 150 --seed 7 -o reads.fq.gz')
  command.action((flags: WriteRandomDnaOptions & RunFlags) =>
    writeRandomDna(flags.output ?? STANDARD_STREAM, { ...flags, ...runOptions(flags) }),
  )
}
