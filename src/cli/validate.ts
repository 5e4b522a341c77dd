import { Option, type Command } from 'commander'
import { PolymericError } from '../error.js'
import type { ReadOptions } from '../format/read.js'
import { STANDARD_STREAM } from '../node/source.js'
import { validateFiles, type ValidationSummary } from '../node/validate.js'
import { Alphabets } from '../sequence/alphabets.js'
import {
  choice,
  integer,
  runOptions,
  withExample,
  withInputs,
  withQuietFlag,
  type RunFlags,
} from './flags.js'
import { readOptions, withReadFlags } from './record-flags.js'
import { printMessage } from './terminal.js'

const ALPHABETS = {
  dna: Alphabets.dna.common,
  'dna-n': Alphabets.dna.withN,
  'dna-iupac': Alphabets.dna.iupac,
  rna: Alphabets.rna.common,
  'rna-n': Alphabets.rna.withN,
  'rna-iupac': Alphabets.rna.iupac,
  protein: Alphabets.amino.common,
  'protein-iupac': Alphabets.amino.iupac,
}

interface Flags extends ReadOptions, RunFlags {
  readonly alphabet: keyof typeof ALPHABETS
  readonly letters?: string
  readonly allow?: string
  readonly maxListed: number
  readonly all?: true
}

const some = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

function failure(report: ValidationSummary, alphabet: string, maxListed: number): PolymericError {
  const { id, symbol, index, file, line, record } = report.mismatches[0]!
  const reason =
    `record '${id}' has '${symbol}' at position ${index}, which is not in the alphabet ${alphabet}; ` +
    `${some(report.badLetters, 'bad letter')} in ${report.badRecords} of ${some(report.records, 'record')}` +
    (report.badLetters > maxListed ? ` (${maxListed} listed; --all lists every one)` : '')
  return new PolymericError('mismatch_alpha', reason, line === undefined ? { file, record } : { file, line })
}

/** Only bad letters are written, so a closed pipe must not pass for a valid file. */
function keepVerdict(error: unknown): never {
  if (!(error instanceof PolymericError && error._tag === 'closed_pipe')) throw error
  throw new PolymericError('mismatch_alpha', 'there are bad letters; the list was closed before its end')
}

export function define(command: Command): void {
  withInputs(command)
    .description(
      'Check every letter against an alphabet. Each bad one is listed as file, record id, position (from 0) and ' +
        'letter, and the exit status is then 1.',
    )
    .addOption(
      choice('-a, --alphabet <name>', 'a built-in alphabet, in both cases', Object.keys(ALPHABETS)).default(
        'dna',
      ),
    )
    .addOption(new Option('--letters <text>', 'exactly these letters instead').conflicts('alphabet'))
    .option('--allow <text>', "these letters too, such as '-*' for gaps and stops")
    .option('--max-listed <n>', 'list at most this many bad letters', integer(0), 1000)
    .addOption(new Option('--all', 'list every bad letter').conflicts('maxListed'))
    .option('-o, --output <file>', 'write the list here')
  withQuietFlag(withReadFlags(command))
  withExample(
    command,
    'polymeric validate -a dna-n reads.fq.gz',
    "polymeric validate -a protein --allow '*X' genes.faa",
  )
  command.action(async (inputs: string[], flags: Flags) => {
    const alphabet = (flags.letters ?? ALPHABETS[flags.alphabet]) + (flags.allow ?? '')
    const maxListed = flags.all ? Infinity : flags.maxListed
    const output = flags.output ?? STANDARD_STREAM
    const report = await validateFiles(inputs, {
      ...readOptions(flags),
      ...runOptions(flags),
      alphabet,
      output,
      maxListed,
    }).catch(keepVerdict)
    if (report.badLetters > 0) throw failure(report, alphabet, maxListed)
    if (!flags.quiet)
      printMessage(`valid: ${some(report.letters, 'letter')} in ${some(report.records, 'record')}`)
  })
}
