import { type Command, InvalidArgumentError, Option } from 'commander'
import type { RunOptions } from '../node/run-options.js'
import { STANDARD_STREAM } from '../node/source.js'
import { MAX_THREADS } from '../node/threads/pool.js'
import { printMessage, progressBar } from './terminal.js'

function numberParser(kind: string, form: RegExp, least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text)
    if (form.test(text) && value >= least && value <= Math.min(most, Number.MAX_SAFE_INTEGER)) return value
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`
    throw new InvalidArgumentError(`It must be ${kind} ${range}.`)
  }
}

export const integer = (least: number, most = Infinity): ((text: string) => number) =>
  numberParser('a whole number', /^-?\d+$/, least, most)

export const decimal = (least: number, most = Infinity): ((text: string) => number) =>
  numberParser('a number', /^-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?$/i, least, most)

/** Bytes, with binary multiples: `256M`, `1.5G`, `2GiB`. */
export function size(text: string): number {
  const match = /^(\d+(?:\.\d+)?)\s*(?:([KMGT])i?)?B?$/i.exec(text)
  if (!match) throw new InvalidArgumentError('It must be a size such as 256M or 4G.')
  return Math.floor(Number(match[1]) * 1024 ** ' KMGT'.indexOf(match[2]?.toUpperCase() ?? ' '))
}

/** For a flag that may be given several times. */
export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value]

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices)

export const withExample = (command: Command, ...lines: string[]): Command =>
  command.addHelpText('after', `\nExample${lines.length > 1 ? 's' : ''}:\n  ${lines.join('\n  ')}`)

/** The action gets a list that is never empty. */
export const withInputs = (command: Command, description = 'sequence files or folders'): Command =>
  command.addArgument(
    command.createArgument('[inputs...]', description).default([STANDARD_STREAM], 'standard input'),
  )

export const withOutputFlag = (command: Command): Command =>
  command.option('-o, --output <file>', 'write here, in the format and compression that the name implies')

export interface RunFlags {
  readonly output?: string
  readonly threads?: number
  readonly quiet?: true
}

export const withQuietFlag = (command: Command): Command =>
  command.option('-q, --quiet', 'show no progress bar or summary')

export const withRunFlags = (command: Command): Command =>
  withQuietFlag(
    command.option('-t, --threads <n>', 'threads to use (default: all cores)', integer(1, MAX_THREADS)),
  )

export const runOptions = ({ output = STANDARD_STREAM, threads, quiet }: RunFlags): RunOptions => ({
  threads,
  onProgress: quiet ? undefined : progressBar(output === STANDARD_STREAM),
  onWarning: (message) => printMessage(`warning: ${message}`),
})
