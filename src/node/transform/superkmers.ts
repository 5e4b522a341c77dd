import { sequenceOf } from '../../format/batch.js'
import { ByteWriter } from '../../format/bytes/byte-writer.js'
import { decodeUtf8, encodeUtf8, writeText } from '../../format/bytes/encoding.js'
import { formatJson } from '../../format/record/attributes.js'
import { writeId } from '../../format/record/fields.js'
import { idOf } from '../../format/record/row.js'
import { type SuperkmerOptions, SuperkmerScanner } from '../../packed/minimizer/superkmers.js'
import type { InputPaths } from '../input.js'
import type { RecordOutput, Work } from './output.js'
import { throughPool, transformFiles, transformJob } from './run.js'
import type { PausingTransform, TransformOptions, TransformSummary } from './run.js'

/** A longer minimizer's integer is written as a string, since readers of JSON would round it. */
const MAX_EXACT_M = 26

function writeMinimizer(title: ByteWriter, { m, low, high }: SuperkmerScanner): void {
  for (let base = m - 1; base >= 0; base--) {
    title.byte('acgt'.charCodeAt(((base < 16 ? low : high) >>> (2 * (base & 15))) & 3))
  }
}

function cutIntoSuperkmers(options: SuperkmerOptions): PausingTransform {
  const scanner = new SuperkmerScanner(options)
  const title = new ByteWriter()
  // There is a title for every few bases, so it is put together from bytes. Its keys are in sorted order.
  const beforeStart = encodeUtf8('_superkmer_')
  const beforeEnd = encodeUtf8(' {"end":')
  const beforeLetters = encodeUtf8(`,"k":${scanner.k},"m":${scanner.m},"minimizer_seq":"`)
  const beforeValue = encodeUtf8('","minimizer_value":')
  const parent = new ByteWriter()

  function finishTitle(): void {
    const { start, end, low, high } = scanner
    title.write(beforeStart)
    title.integer(start)
    title.byte(0x5f)
    title.integer(end)
    title.write(beforeEnd)
    title.integer(end)
    title.write(beforeLetters)
    writeMinimizer(title, scanner)
    title.write(beforeValue)
    if (scanner.m <= MAX_EXACT_M) title.integer(high * 2 ** 32 + low)
    else title.text(`"${scanner.value}"`)
    title.write(parent.bytes, 0, parent.length)
    title.integer(start)
    title.byte(0x7d)
  }

  function* steps(work: Work, row: number, output: RecordOutput): Generator<undefined> {
    const letters = sequenceOf(work, row)
    const write = output.children(work, row, title)
    title.clear()
    writeId(title, work, row)
    const idLength = title.length
    parent.clear()
    const isLatin1 = decodeUtf8(title.view()) === undefined
    writeText(parent, `,"parent_id":${formatJson(idOf(work, row))},"start":`, isLatin1)
    if (letters.length < scanner.k) output.short++
    scanner.load(letters)
    for (; scanner.advance(); title.length = idLength) {
      finishTitle()
      write(letters.subarray(scanner.start, scanner.end))
      if (output.isFull) yield
    }
  }

  return { steps }
}

export const superkmersJob = /* @__PURE__ */ transformJob('superkmers', cutIntoSuperkmers)

/**
 * Options for {@link writeSuperkmers}.
 *
 * @category Transforming
 */
export interface WriteSuperkmersOptions extends TransformOptions, SuperkmerOptions {}

/**
 * Writes each super-k-mer of sequence files as a record, `id_superkmer_START_END`, with its place and its minimizer
 * as attributes: what `polymeric superkmers` does. `findSuperkmers` does the same for one sequence.
 *
 * @category Transforming
 */
export async function writeSuperkmers(
  paths: InputPaths,
  options: WriteSuperkmersOptions,
): Promise<TransformSummary> {
  const { k, m } = new SuperkmerScanner(options)
  return transformFiles(paths, options, {
    overlap: undefined,
    pump: throughPool(superkmersJob, { k, m }, options),
    ofShort: `records shorter than k = ${k}, which have no super-k-mer`,
  })
}
