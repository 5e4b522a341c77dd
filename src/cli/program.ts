import { Command, CommanderError } from 'commander'
import { PolymericError } from '../error.js'
import { VERSION } from '../version.js'
import { COMMANDS } from './commands.js'
import { withExample } from './flags.js'
import { refuseRepeats } from './repeats.js'
import { clearProgress, printHelp, printMessage } from './terminal.js'

const Exit = { success: 0, failure: 1, usage: 2 } as const

async function buildProgram(args: readonly string[]): Promise<Command> {
  const program = new Command('polymeric')
    .description('Count, search and convert DNA, RNA and protein sequences.')
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: printHelp, outputError: (text) => printMessage(text.trimEnd()) })
  withExample(program, 'polymeric count -k 31 reads.fq.gz -o reads.kmers')

  const wanted = args[0] === 'help' ? args[1] : args[0]
  const chosen = COMMANDS.find(({ name }) => name === wanted)
  for (const { name, summary, load } of chosen ? [chosen] : COMMANDS) {
    const command = program.command(name).summary(summary).description(summary)
    if (name === wanted) (await load()).define(command)
  }
  refuseRepeats(program)
  return program
}

const OUT_OF_MEMORY = /allocation failed|out of memory|invalid (?:typed )?array (?:buffer )?length/i

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.success : Exit.usage
  if (error instanceof PolymericError) {
    if (error._tag === 'closed_pipe') return Exit.success
    printMessage(`error: ${error.message}`)
    return error._tag === 'invalid_argument' ? Exit.usage : Exit.failure
  }
  const reason = error instanceof Error ? error.message : String(error)
  printMessage(
    OUT_OF_MEMORY.test(reason)
      ? 'error: out of memory: use fewer threads, a lower --max-memory, or a larger machine'
      : `error: ${reason} (a fault in polymeric; POLYMERIC_DEBUG=1 shows where)`,
  )
  if (process.env.POLYMERIC_DEBUG) console.error(error)
  return Exit.failure
}

/** Runs one command line and gives its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  try {
    await (await buildProgram(args)).parseAsync(args, { from: 'user' })
    return Exit.success
  } catch (error) {
    return explain(error)
  } finally {
    clearProgress()
  }
}
