import { ColexSorter } from '../../count/counter/colex.js'
import { settingsOf } from '../../count/counter/settings.js'
import type { SliceRow, TableTags } from '../../count/table/file/layout.js'
import { tableHeader, tableTrailer } from '../../count/table/file/serialize.js'
import { type TableTextFormat, TextJoiner, TextRenderer } from '../../count/table/text.js'
import { throwIfAborted } from '../../error.js'
import { compressionOfName } from '../compression/compress.js'
import { findInputs, type InputPaths } from '../input.js'
import { type Output, withOutput } from '../output.js'
import { chooseTableFormat, type TableLayout } from '../tables/format.js'
import { resolveThreads } from '../threads/pool.js'
import type { CountReply, CountSetup } from './job.js'
import { planMemory } from './memory.js'
import { spillingStorage, withScratch } from './spill.js'
import { type CountFilesOptions, type CountSummary, runStages } from './stages.js'

/**
 * What to count in files, and how to write it.
 *
 * @category Counting
 */
export interface CountToFileOptions extends CountFilesOptions, TableLayout {}

/** Compressing in parallel holds blocks in flight, and the codec's own memory. */
const COMPRESSOR_BYTES = 64 * 2 ** 20

type Count = (
  product: CountSetup['product'],
  deliver: (reply: CountReply) => void | Promise<void>,
) => Promise<CountSummary>

async function writeTable(
  count: Count,
  { settings }: Omit<CountSetup, 'product'>,
  output: Output,
  tags: TableTags | undefined,
): Promise<CountSummary> {
  const rows: SliceRow[] = []
  await output.write(tableHeader(settings.shape))
  const counted = await count('kmers', ({ bytes, row }) => {
    if (row) rows.push(row)
    return output.write(bytes!)
  })
  await output.write(tableTrailer(settings.shape, { rows, spectrum: counted.spectrum, tags }))
  return counted
}

async function writeText(count: Count, format: TableTextFormat, output: Output): Promise<CountSummary> {
  const joiner = new TextJoiner(format)
  const counted = await count(format, ({ bytes }) => output.write(joiner.next(bytes!)))
  await output.write(joiner.end())
  return counted
}

/** The same count, sorted a second time before it is rendered. */
const inColex =
  (
    count: Count,
    { settings, sizes, scratch }: Omit<CountSetup, 'product'>,
    signal: AbortSignal | undefined,
  ): Count =>
  async (format, deliver) => {
    const sorter = new ColexSorter(settings.shape, sizes, spillingStorage(scratch, 'tallies'))
    const renderer = new TextRenderer(settings.shape, format as TableTextFormat, { reversed: true })
    const counted = await count('entries', ({ entries }) => sorter.add(entries!))
    for (const entries of sorter.sorted()) {
      await deliver({ bytes: renderer.render(entries) })
      throwIfAborted(signal)
    }
    return counted
  }

/**
 * Counts the k-mers of files straight into a file (`-` is standard output), as a `.kmers` table or as text.
 * The table is never in memory, so `maxMemory` bounds the whole job.
 *
 * @category Counting
 */
export async function countToFile(
  paths: InputPaths,
  path: string,
  options: CountToFileOptions,
): Promise<CountSummary> {
  const settings = settingsOf(options)
  const { compression } = compressionOfName(path)
  const { format, order } = chooseTableFormat(path, options)
  const isColex = order === 'colex'

  const inputs = findInputs(paths)
  const plan = planMemory(options.maxMemory, {
    threads: resolveThreads(options.threads),
    extraKernels: Number(isColex),
    extraBytes: compression === 'none' ? 0 : COMPRESSOR_BYTES,
    inputBytes: inputs.bytes,
  })
  const running = { ...options, threads: plan.threads }
  return withOutput(path, { ...running, inputs: inputs.paths }, (output) =>
    withScratch(plan, options.tmpDir, (scratch) => {
      const setup = { settings, sizes: plan.sizes, scratch }
      const count: Count = (product, deliver) => runStages(inputs, { ...setup, product }, running, deliver)
      if (format === 'kmers') return writeTable(count, setup, output, options.tags)
      return writeText(isColex ? inColex(count, setup, options.signal) : count, format, output)
    }),
  )
}
