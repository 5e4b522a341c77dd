import { complete } from '../complete.js'
import { throwIfAborted } from '../error.js'
import type { Chunks } from '../format/bytes/chunks.js'
import { type ByteSource, chunksOf } from '../format/bytes/source.js'
import { gunzip } from '../format/gzip/gunzip.js'
import { readBatches, type ReadOptions } from '../format/read.js'
import type { Progress } from '../progress.js'
import { finishAlone, loneCounter } from './counter/alone.js'
import { overlapOf } from './counter/intake.js'
import { type CountOptions, type QualityOptions, settingsOf, type StrandOf } from './counter/settings.js'
import type { KmerAlphabet, StrandMode } from './shape.js'
import type { KmerTable } from './table/table.js'
import { tableOf } from './table/value.js'

/**
 * What to count in the contents of a file.
 *
 * @category Counting
 */
export interface CountStreamOptions<
  K extends number = number,
  A extends KmerAlphabet = KmerAlphabet,
  S extends StrandMode = StrandMode,
>
  extends CountOptions<K, A, S>, QualityOptions, ReadOptions {
  /** The name that errors give; by default a `File`'s own. */
  readonly file?: string | undefined
  /** Stops the count, which rejects with the tag `aborted`. */
  readonly signal?: AbortSignal | undefined
  /** Called after every megabyte or so that is read, and after each part of the later stages. */
  readonly onProgress?: ((progress: Progress) => void) | undefined
}

/**
 * Counts the k-mers in the contents of a sequence file, gzipped or not: a `File`, a response's body, bytes or text.
 * It runs anywhere, on the calling thread and in memory; in a page, call it from a Web Worker.
 *
 * @category Counting
 */
export async function countStream<
  K extends number,
  A extends KmerAlphabet = 'dna',
  S extends StrandMode = 'canonical',
>(
  source: ByteSource,
  options: CountStreamOptions<K, A, S>,
): Promise<KmerTable<K, NoInfer<A>, StrandOf<NoInfer<A>, NoInfer<S>>>> {
  const settings = settingsOf(options)
  const known = Object(source) as { name?: string; size?: number; byteLength?: number }
  const total = typeof source === 'string' ? source.length : (known.size ?? known.byteLength)
  const file = options.file ?? known.name ?? 'input'
  let done = 0
  let records = 0
  const report = (progress: Omit<Progress, 'records'>): void => {
    options.onProgress?.({ ...progress, records })
    throwIfAborted(options.signal)
  }

  async function* measured(): Chunks {
    for await (const chunk of chunksOf(source)) {
      done += chunk.length
      yield chunk
    }
  }

  throwIfAborted(options.signal)
  const counter = loneCounter(settings, total)
  const overlap = overlapOf(settings.shape)
  for await (const batch of readBatches(gunzip(measured(), file), { ...options, file, overlap })) {
    counter.add(batch)
    records = batch.firstRecord + batch.count
    report({ stage: 'reading', done, total })
  }
  return tableOf(complete(finishAlone(counter, settings), report))
}
