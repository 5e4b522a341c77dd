import { invalidArgument, throwIfAborted } from '../error.js'
import { NEWLINE } from '../format/bytes/ascii.js'
import { ByteWriter } from '../format/bytes/byte-writer.js'
import { ASSUMED_QUALITY } from '../format/record/quality.js'
import { checkOutputName, outputFormatOf } from '../format/record/write-options.js'
import { randomBases, type RandomDnaOptions } from '../sequence/random.js'
import { withOutput } from './output.js'
import type { RunOptions } from './run-options.js'
import { breathe } from './source.js'

export const RANDOM_FORMATS = ['sequence', 'fasta', 'fastq'] as const

/**
 * Options for {@link writeRandomDna}. The threads are for compression.
 *
 * @category Sequences
 */
export interface WriteRandomDnaOptions
  extends RandomDnaOptions, Pick<RunOptions, 'threads' | 'signal' | 'onProgress'> {
  /**
   * `sequence` is a line of letters each. Records are named `random_1`, `random_2` and so on, and FASTQ has Phred 40
   * throughout. By default what the output's name says, or else `sequence`.
   */
  readonly format?: (typeof RANDOM_FORMATS)[number] | undefined
}

/** Small enough to stay in the processor's cache between being made and being written. */
const BLOCK_BYTES = 2 ** 18

/** The output in blocks, each lent until the next, with the number of records begun so far. */
function* blocksOf(
  options: RandomDnaOptions,
  format: string,
  fill: (into: Uint8Array) => void,
): Generator<[Uint8Array, number]> {
  const out = new ByteWriter(2 * BLOCK_BYTES)
  const linesPerRecord = format === 'fastq' ? 2 : 1
  for (let record = 1; record <= options.count; record++) {
    if (format !== 'sequence') out.text(`${format === 'fasta' ? '>' : '@'}random_${record}\n`)
    for (let line = 0; line < linesPerRecord; line++) {
      if (line > 0) out.text('+\n')
      let left = options.length
      do {
        const count = Math.min(left, BLOCK_BYTES)
        out.repeat(ASSUMED_QUALITY, count)
        if (line === 0) fill(out.bytes.subarray(out.length - count, out.length))
        left -= count
        if (out.length < BLOCK_BYTES) continue
        yield [out.view(), record]
        out.clear()
      } while (left > 0)
      out.byte(NEWLINE)
    }
  }
  yield [out.view(), options.count]
}

/**
 * Writes the sequences of `randomDna` to a file, or to standard output (`-`), in constant memory however many and
 * however long they are.
 *
 * @category Sequences
 */
export async function writeRandomDna(path: string, options: WriteRandomDnaOptions): Promise<void> {
  const { signal, threads, onProgress } = options
  const writing = { format: options.format, name: path }
  checkOutputName(writing)
  const named = outputFormatOf(writing)
  const format = RANDOM_FORMATS.find((known) => known === (named === 'original' ? 'sequence' : named))
  if (!format) throw invalidArgument(`random DNA is written as ${RANDOM_FORMATS.join(', ')}, not as ${named}`)
  const blocks = blocksOf(options, format, randomBases(options))
  await withOutput(path, { inputs: [], signal, threads }, async (output) => {
    let done = 0
    for (const [block, records] of blocks) {
      await output.write(block)
      await breathe()
      throwIfAborted(signal)
      onProgress?.({ stage: 'writing', done: (done += block.length), total: undefined, records })
    }
  })
}
