import type { Progress } from '../../progress.js'
import type { StoredTable } from '../table/file/stored.js'
import { TableCollector } from '../table/file/collect.js'
import { Counter } from './counter.js'
import { bucketSizes, memoryStorage, type Segment } from './segments.js'
import { counterSizes, type CountSettings, MAX_THREAD_BYTES } from './settings.js'

/** A counter that works on the calling thread and keeps everything in memory. */
export const loneCounter = (settings: CountSettings, inputBytes: number | undefined): Counter =>
  new Counter(settings, counterSizes(MAX_THREAD_BYTES, inputBytes), {
    superkmers: memoryStorage,
    tallies: memoryStorage,
  })

export type StageProgress = Omit<Progress, 'records'>

function* eachBucket(
  stage: Progress['stage'],
  segments: Segment[],
  work: (bucket: number) => void,
): Generator<StageProgress> {
  const sizes = bucketSizes(segments)
  const total = sizes.reduce((sum, size) => sum + size, 0)
  let done = 0
  for (const [bucket, size] of sizes.entries()) {
    if (size === 0) continue
    work(bucket)
    yield { stage, done: (done += size), total }
  }
}

/** Takes a lone counter that has had all its batches through the remaining stages, pausing after each bucket. */
export function* finishAlone(
  counter: Counter,
  { shape }: CountSettings,
): Generator<StageProgress, StoredTable> {
  let segments = counter.finishReading()
  if (counter.route === 'superkmers') {
    yield* eachBucket('counting', segments, (bucket) => counter.combine(segments, bucket))
    segments = counter.finishCombining()
  }
  const table = new TableCollector()
  yield* eachBucket('sorting', segments, (slice) => {
    for (const piece of counter.encode(segments, slice)) table.add(piece)
  })
  return table.finish(shape, { spectrum: counter.spectrum() })
}
