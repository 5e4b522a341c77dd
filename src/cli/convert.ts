import { type Command, InvalidArgumentError, Option } from 'commander'
import type { NcbiTableId } from '../convert/ncbi.js'
import type { Frame } from '../convert/translate.js'
import { ALL_FRAMES, convertFiles, type ConvertFilesOptions, TARGETS } from '../node/transform/convert.js'
import { choice, integer, withExample, withInputs } from './flags.js'
import { type TransformFlags, transformOptions, withTransformFlags } from './transform-flags.js'

interface Flags
  extends TransformFlags, Pick<ConvertFilesOptions, 'to' | 'reverseComplement' | 'frame' | 'strict'> {
  readonly table?: NcbiTableId
  readonly toStop?: true
  readonly cds?: true
}

function frames(text: string): readonly Frame[] {
  if (text === 'all') return ALL_FRAMES
  if (/^[+-]?[123](?:,[+-]?[123])*$/.test(text)) return text.split(',').map(Number) as Frame[]
  throw new InvalidArgumentError("It must be 'all', or frames from 1, 2, 3, -1, -2 and -3 joined by commas.")
}

export function define(command: Command): void {
  withInputs(command)
    .description(
      'Rewrite sequences as DNA, RNA or protein, as their other strand, or in another file format.',
    )
    .addOption(choice('--to <molecule>', 'what to write (default: the letters as they are)', TARGETS))
    .option('-r, --reverse-complement', 'take the other strand first')
    .option('--table <id>', 'the NCBI genetic code (default: 1)', integer(1))
    .option('--frame <list>', "1, 2, 3, -1, -2 or -3; several with commas; or 'all' (default: 1)", frames)
    .option('--to-stop', 'end each protein before its first stop')
    .addOption(new Option('--cds', 'demand a whole coding sequence; its start becomes M').conflicts('toStop'))
    .option('--strict', 'fail on an ambiguous codon rather than write B, Z, J or X')
  withExample(
    withTransformFlags(command),
    'polymeric convert --to protein --table 11 genes.fa -o genes.faa',
    'polymeric convert --to protein --frame all contigs.fa',
    'polymeric convert reads.bam -o reads.fq.gz',
  )
  command.action(async (inputs: string[], flags: Flags) => {
    const { to, reverseComplement, table, frame, strict } = flags
    const mode = flags.cds ? 'cds' : flags.toStop && 'to-stop'
    await convertFiles(inputs, {
      ...transformOptions(flags),
      to,
      reverseComplement,
      table,
      frame,
      strict,
      mode,
    })
  })
}
