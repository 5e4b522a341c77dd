import { overlapOf, routeOf } from '../../count/counter/intake.js'
import { bucketSizes } from '../../count/counter/segments.js'
import type { CountOptions, QualityOptions } from '../../count/counter/settings.js'
import type { KmerAlphabet, StrandMode } from '../../count/shape.js'
import type { Spectrum, TableTags } from '../../count/table/file/layout.js'
import { SpectrumTally } from '../../count/table/spectrum.js'
import { qualityOf } from '../../format/batch.js'
import type { ReadOptions } from '../../format/read.js'
import { type Inputs, readInputs } from '../input.js'
import type { Progress, RunOptions } from '../run-options.js'
import { inputName } from '../source.js'
import { type Pool, withPool } from '../threads/pool.js'
import { countJob, type CountReply, type CountRequest, type CountSetup } from './job.js'
import type { MemoryOptions } from './memory.js'
import { dropSuperkmers } from './spill.js'

/** Small buckets go to a thread together, up to about this much, so that messages cost little. */
const REQUEST_BYTES = 2 ** 19

type CountPool = Pool<CountRequest, CountReply>

/**
 * What to count in files, and with what means.
 *
 * @category Counting
 */
export interface CountFilesOptions<
  K extends number = number,
  A extends KmerAlphabet = KmerAlphabet,
  S extends StrandMode = StrandMode,
>
  extends CountOptions<K, A, S>, QualityOptions, ReadOptions, RunOptions, MemoryOptions {
  /** Free text for the table to carry. */
  readonly tags?: TableTags | undefined
}

/**
 * What a count found, before `minCount` and `maxCount` apply.
 *
 * @category Counting
 */
export interface CountSummary {
  readonly records: number
  readonly spectrum: Spectrum
}

/** Pools what every thread has staged, and gives the bytes in each bucket. */
async function exchange(pool: CountPool, step: 'finishReading' | 'finishCombining'): Promise<Float64Array> {
  const segments = (await pool.broadcast({ step })).flatMap((reply) => reply.segments ?? [])
  await pool.broadcast({ step: 'share', segments })
  return bucketSizes(segments)
}

function* bucketRequests(
  step: 'combine' | 'sort',
  sizes: Float64Array,
  report: (done: number, total: number) => void,
): Generator<CountRequest> {
  const total = sizes.reduce((sum, size) => sum + size, 0)
  let buckets: number[] = []
  let [requested, passed] = [0, 0]
  for (const [bucket, size] of sizes.entries()) {
    if (size === 0) continue
    buckets.push(bucket)
    passed += size
    if (passed - requested < REQUEST_BYTES && passed < total) continue
    yield { step, buckets }
    report(passed, total)
    ;[buckets, requested] = [[], passed]
  }
}

function noKmersWarning({ paths }: Inputs, { settings }: CountSetup): string {
  const { k, alphabet } = settings.shape
  const causes = [
    'shorter than k',
    ...(settings.minQuality > 0 ? ['of lower quality'] : []),
    ...(alphabet === 'dna' ? ['protein (see --alphabet)'] : []),
  ]
  const name = paths.length === 1 ? inputName(paths[0]!) : 'the input'
  return `${name} yields no ${k}-mer: are its sequences ${causes.join(', or ')}?`
}

/** Takes a count through its stages on a pool of threads, and hands the sorted product to `deliver` in order. */
export async function runStages(
  inputs: Inputs,
  setup: CountSetup,
  options: ReadOptions & RunOptions,
  deliver: (reply: CountReply) => void | Promise<void>,
): Promise<CountSummary> {
  const { shape } = setup.settings
  let records = 0
  const onProgress = (progress: Progress): void => {
    records = progress.records
    options.onProgress?.(progress)
  }
  const reporter = (stage: Progress['stage']) => (done: number, total: number) =>
    onProgress({ stage, done, total, records })

  async function* batchRequests(): AsyncGenerator<CountRequest> {
    let expectsQualities = setup.settings.minQuality > 0
    for await (const batch of readInputs(inputs, { ...options, onProgress, overlap: overlapOf(shape) })) {
      if (expectsQualities && batch.count > 0 && !qualityOf(batch, 0)) {
        options.onWarning?.(`${batch.file} has records without qualities; all their k-mers are counted`)
        expectsQualities = false
      }
      yield { step: 'add', batch }
    }
  }

  const spectrum = await withPool(countJob, setup, { ...options, bytes: inputs.bytes }, async (pool) => {
    const run = async (requests: Parameters<CountPool['map']>[0]): Promise<void> => {
      for await (const reply of pool.map(requests)) await deliver(reply)
    }
    await run(batchRequests())
    let sizes = await exchange(pool, 'finishReading')
    if (routeOf(shape, setup.sizes) === 'superkmers') {
      await run(bucketRequests('combine', sizes, reporter('counting')))
      dropSuperkmers(setup.scratch)
      sizes = await exchange(pool, 'finishCombining')
    }
    await run(bucketRequests('sort', sizes, reporter('sorting')))
    const tally = new SpectrumTally()
    for (const reply of await pool.broadcast({ step: 'spectrum' })) tally.addSpectrum(reply.spectrum ?? [])
    return tally.toSpectrum()
  })

  if (records > 0 && spectrum.length === 0) options.onWarning?.(noKmersWarning(inputs, setup))
  return { records, spectrum }
}
