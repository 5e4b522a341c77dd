import { throwIfAborted } from '../../error.js'
import type { RecordBatch } from '../../format/batch.js'
import type { ReadOptions } from '../../format/read.js'
import { RecordFraming } from '../../format/record/framing.js'
import {
  outputFormatOf,
  type RecordWriteOptions,
  type WriterOptions,
} from '../../format/record/write-options.js'
import { RecordWriter } from '../../format/record/writer.js'
import { findInputs, type InputPaths, readInputs } from '../input.js'
import { withOutput } from '../output.js'
import type { RunOptions } from '../run-options.js'
import { breathe } from '../source.js'
import type { Job } from '../threads/job.js'
import { withPool } from '../threads/pool.js'
import { RecordOutput, type Totals, type Work, type Written } from './output.js'

/** A batch beyond this is one whole chromosome, which is not worth copying to a worker. */
const HUGE_BATCH_BYTES = 2 ** 24

/** What every job that rewrites sequence files takes. */
export interface TransformOptions extends ReadOptions, RecordWriteOptions, RunOptions {
  /** The file to write, whose name chooses format and compression. `-` is standard output. */
  readonly output: string
}

/**
 * How many records a job read and wrote.
 *
 * @category Transforming
 */
export interface TransformSummary {
  readonly records: number
  readonly written: number
}

/** Writes what one record becomes. */
export type Transform = (work: Work, row: number, output: RecordOutput) => void

/** For a record that can become very much: it pauses whenever the output is full. */
export interface PausingTransform {
  readonly steps: (...record: Parameters<Transform>) => Iterator<undefined>
}

export function* transformBatch(
  work: Work,
  transform: Transform | PausingTransform,
  output: RecordOutput,
): Generator<Written> {
  for (let row = 0; row < work.count; row++) {
    if (typeof transform === 'function') transform(work, row, output)
    else for (const steps = transform.steps(work, row, output); !steps.next().done;) yield output.take()
    if (output.isFull) yield output.take()
  }
  yield output.take()
}

type TransformJob<Settings> = Job<{ settings: Settings; writing: WriterOptions }, Work, Written>

export const transformJob = <Settings>(
  name: string,
  make: (settings: Settings) => Transform | PausingTransform,
): TransformJob<Settings> => ({
  name,
  start({ settings, writing }) {
    const [transform, output] = [make(settings), new RecordOutput(writing)]
    return (work) => transformBatch(work, transform, output)
  },
})

export const writerOptionsOf = ({
  format,
  lineWidth,
  normalize,
  skipEmpty,
  output,
}: TransformOptions): WriterOptions => ({
  format,
  lineWidth,
  normalize,
  skipEmpty,
  name: output,
})

export interface Pipe {
  readonly work: AsyncGenerator<Work>
  /** The inputs' stored size, if known. */
  readonly bytes: number | undefined
  readonly write: (written: Written) => Promise<void>
}

/** A pump that shares a job among threads. One that `isLight` does a piece of a long record faster than it is copied. */
export const throughPool =
  <Settings>(job: TransformJob<Settings>, settings: Settings, options: TransformOptions, isLight = false) =>
  ({ work, bytes, write }: Pipe): Promise<void> => {
    const setup = { settings, writing: writerOptionsOf(options) }
    const held: Work[] = []
    async function* untilHeld(): AsyncGenerator<Work> {
      for (let next = await work.next(); !next.done; next = await work.next()) {
        if (next.value.bytes.length > HUGE_BATCH_BYTES || (isLight && next.value.unfinished))
          return void held.push(next.value)
        yield next.value
      }
    }
    return withPool(job, setup, { ...options, bytes: isLight ? undefined : bytes }, async (pool) => {
      let handle: Awaited<ReturnType<typeof job.start>> | undefined
      while (true) {
        for await (const written of pool.map(untilHeld())) await write(written)
        const local = held.pop()
        if (!local) return
        for (const written of (handle ??= await job.start(setup))(local)) await write(written)
      }
    })
  }

export interface Plan {
  /** Set if the transformation can take a long record in pieces that repeat this many letters. */
  readonly overlap: number | undefined
  /** Files that it reads besides the inputs. */
  readonly alsoReads?: readonly string[]
  /** Takes the work to the output, in order. */
  readonly pump: (pipe: Pipe) => Promise<void>
  /** What to say of records that are shorter than a window. */
  readonly ofShort?: string
}

/** Reads the inputs, has them transformed, and writes the output. */
export async function transformFiles(
  paths: InputPaths,
  options: TransformOptions,
  plan: Plan,
): Promise<TransformSummary> {
  const writing = writerOptionsOf(options)
  const writer = new RecordWriter(writing)
  const framing = new RecordFraming(writing)
  // These formats put something after the letters that depends on all of them.
  const overlap = ['fastq', 'json'].includes(outputFormatOf(writing)) ? undefined : plan.overlap
  const inputs = findInputs(paths)
  const totals: Totals = { written: 0, skipped: 0, short: 0 }
  let records = 0

  async function* withLineWidths(batches: AsyncIterable<RecordBatch>): AsyncGenerator<Work> {
    let lineWidth = 0
    for await (const batch of batches) {
      if (batch.unfinished && !batch.continues) lineWidth = writer.lineWidthFor(batch, 0)
      records += batch.unfinished ? 0 : batch.count
      yield { ...batch, lineWidth }
    }
  }

  const { signal, threads, onWarning } = options
  const claimed = [...inputs.paths, ...(plan.alsoReads ?? [])]
  await withOutput(options.output, { inputs: claimed, signal, threads }, async (output) => {
    const work = withLineWidths(readInputs(inputs, { ...options, overlap }))
    const write = async (piece: Written): Promise<void> => {
      for (const key of ['written', 'skipped', 'short'] as const) totals[key] += piece[key]
      await output.write(framing.next(piece.bytes))
      await breathe()
      throwIfAborted(signal)
    }
    try {
      await plan.pump({ work, bytes: inputs.bytes, write })
    } finally {
      await work.return(undefined)
    }
    await output.write(framing.end())
  })
  if (totals.skipped > 0) onWarning?.(`empty records left out: ${totals.skipped}`)
  if (totals.short > 0 && plan.ofShort) onWarning?.(`${plan.ofShort}: ${totals.short}`)
  return { records, written: totals.written }
}
