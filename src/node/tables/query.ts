import { keyWords } from '../../count/shape.js'
import { subEntries } from '../../count/table/columns.js'
import type { StoredTable } from '../../count/table/file/stored.js'
import { letterCodes, NO_CODE } from '../../count/table/keys.js'
import { roundSize, WindowLookup } from '../../count/table/lookup/lookup.js'
import { fillLookup } from '../../count/table/lookup/windows.js'
import { TextRenderer } from '../../count/table/text.js'
import { invalidArgument, PolymericError } from '../../error.js'
import { sequencesOf } from '../../format/batch.js'
import { decodeText } from '../../format/bytes/encoding.js'
import { LineCursor } from '../../format/bytes/lines.js'
import { plainText } from '../../format/bytes/text.js'
import type { ReadOptions } from '../../format/read.js'
import { createTableKernel } from '../../kernel/table.js'
import { shorten } from '../../message.js'
import { findInputs, readBytes, readInputs, type InputPaths } from '../input.js'
import { withOutput, type Output } from '../output.js'
import type { RunOptions } from '../run-options.js'
import { inputName, STANDARD_STREAM } from '../source.js'
import { filesOf, openSource, type TableSource } from './open.js'

/**
 * What to look up. The answers come in this order.
 *
 * @category Tables
 */
export interface QueryTableOptions extends ReadOptions, RunOptions {
  readonly kmers?: readonly string[] | undefined
  /** A file with a k-mer at the start of each line, such as a dump. */
  readonly list?: string | undefined
  /** Files whose every valid window is looked up, repeats included. */
  readonly sequences?: InputPaths | undefined
}

/** Answers are rendered by this many, to keep their text small. */
const ANSWERS_PER_WRITE = 8192

/** Takes runs of letters, and writes the answers whenever a round of lookups is full. */
class Answerer {
  readonly #lookup: WindowLookup
  readonly #renderer: TextRenderer

  constructor(
    private readonly table: StoredTable,
    private readonly output: Output,
  ) {
    this.#lookup = new WindowLookup(createTableKernel(), table.shape, roundSize([table]))
    this.#renderer = new TextRenderer({ ...table.shape, extensions: false }, 'query')
  }

  async ask(runs: Iterable<Uint8Array>): Promise<void> {
    const stretches = fillLookup(this.#lookup, this.table.shape.k, runs)
    while (!stretches.next().done) if (this.#lookup.room === 0) await this.flush()
  }

  async flush(): Promise<void> {
    const answers = this.#lookup.resolve(this.table)
    for (let start = 0; start < answers.length; start += ANSWERS_PER_WRITE) {
      const end = Math.min(start + ANSWERS_PER_WRITE, answers.length)
      await this.output.write(
        this.#renderer.render(subEntries(answers, keyWords(this.table.shape), start, end)),
      )
    }
    this.#lookup.clear()
  }
}

/** Why the table cannot be asked for this text, if so. */
function faultIn({ shape }: StoredTable, kmer: string): string | undefined {
  const quoted = `'${shorten(kmer)}'`
  if (kmer.length !== shape.k)
    return `the table holds ${shape.k}-mers, but ${quoted} has ${kmer.length} letters`
  const codes = letterCodes(shape.alphabet)
  for (let index = 0; index < kmer.length; index++)
    if ((codes[kmer.charCodeAt(index)] ?? NO_CODE) === NO_CODE)
      return `${quoted} has '${kmer.charAt(index)}', which no ${shape.alphabet} k-mer holds`
  return undefined
}

const lettersOf = (kmers: readonly string[]): Uint8Array[] => kmers.map((kmer) => Buffer.from(kmer, 'latin1'))

async function* readList(table: StoredTable, path: string, options: RunOptions): AsyncGenerator<string[]> {
  const file = inputName(path)
  const lines = new LineCursor(file)
  const kmers: string[] = []
  const take = (): void => {
    const kmer = /^\s*([^\s,;]*)/.exec(decodeText(lines.bytes.subarray(lines.start, lines.end)))![1]!
    if (kmer === '' || /^[#>]/.test(kmer)) return
    const fault = faultIn(table, kmer)
    if (fault) throw new PolymericError('malformed_input', fault, { file, line: lines.number })
    kmers.push(kmer)
  }
  for await (const chunk of await plainText(readBytes(path, options))) {
    lines.feed(chunk)
    while (lines.advance()) take()
    yield kmers.splice(0)
  }
  if (lines.finish()) take()
  yield kmers
}

/**
 * Writes `KMER count` for each k-mer that is asked for, as `jellyfish query` does: 0 if the table lacks it, and in its
 * canonical form if the table is canonical. Only the blocks that are needed are read.
 *
 * @category Tables
 */
export async function queryTable(
  source: TableSource,
  path: string,
  options: QueryTableOptions,
): Promise<void> {
  const table = await openSource(source)
  const { kmers = [], list } = options
  for (const kmer of kmers) {
    const fault = faultIn(table, kmer)
    if (fault)
      throw invalidArgument(/[./\\]/.test(kmer) ? `${fault}; a file goes after --sequence or --list` : fault)
  }
  const sequences = findInputs(options.sequences ?? [])
  const inputs = [...filesOf([table]), ...sequences.paths, ...(list === undefined ? [] : [list])]
  if (inputs.filter((input) => input === STANDARD_STREAM).length > 1)
    throw invalidArgument('standard input can be read only once')

  await withOutput(path, { ...options, inputs }, async (output) => {
    const answerer = new Answerer(table, output)
    await answerer.ask(lettersOf(kmers))
    if (list !== undefined)
      for await (const listed of readList(table, list, options)) await answerer.ask(lettersOf(listed))
    for await (const batch of readInputs(sequences, { ...options, overlap: table.shape.k - 1 }))
      await answerer.ask(sequencesOf([batch]))
    await answerer.flush()
  })
}
