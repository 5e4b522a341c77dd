import type { Command } from 'commander'
import { EXTRACTS, maskFiles, type MaskFilesOptions } from '../node/transform/mask.js'
import { MAX_WORD_SIZE } from '../packed/entropy/words.js'
import { MAX_K } from '../packed/kmer/value.js'
import { choice, decimal, integer, withExample, withInputs } from './flags.js'
import { type TransformFlags, transformOptions, withTransformFlags } from './transform-flags.js'

export function define(command: Command): void {
  withInputs(command)
    .description("Mask low-complexity sequence, or whatever a table's k-mers cover.")
    .option('-k <length>', 'window length (default: 31)', integer(2, MAX_K))
    .option(
      '--max-entropy <entropy>',
      'mask a window whose entropy is at most this (default: 0.5)',
      decimal(0, 1),
    )
    .option(
      '--entropy-word-size <n>',
      'the longest words whose entropy is taken (default: 6)',
      integer(1, MAX_WORD_SIZE),
    )
    .option('--scores', "add each position's entropy and word size to the title")
    .option('--table <file>', 'mask by the counts in this .kmers file instead')
    .option(
      '--min-count <n>',
      'mask k-mers with at least this count (default: 1; 0 with --max-count)',
      integer(0),
    )
    .option('--max-count <n>', 'mask k-mers with at most this count', integer(0))
    .option('--character <letter>', "what replaces a masked letter (default: '.')")
    .option('--soft', 'write masked letters in lower case instead')
    .addOption(choice('--extract <regions>', 'write each such region as a record', EXTRACTS))
    .option('--keep-shorter', 'extract regions shorter than k too')
  withExample(
    withTransformFlags(command),
    'polymeric mask --soft genome.fa -o masked.fa',
    'polymeric mask --table genome.kmers --min-count 10 --character N genome.fa',
  )
  command.action(async (inputs: string[], flags: TransformFlags & Partial<MaskFilesOptions>) => {
    await maskFiles(inputs, { ...flags, ...transformOptions(flags) })
  })
}
