import { Counter } from '../../count/counter/counter.js'
import type { TablePiece } from '../../count/table/collect.js'
import type { Segment } from '../../count/counter/segments.js'
import type { CounterSizes, CountSettings } from '../../count/counter/settings.js'
import type { Entries } from '../../count/entries.js'
import type { Spectrum } from '../../count/table/layout.js'
import { type TableTextFormat, TextRenderer } from '../../count/table/text.js'
import type { RecordBatch } from '../../format/batch.js'
import type { Job } from '../threads/job.js'
import { type Scratch, spillingStorage } from './spill.js'

export interface CountSetup {
  readonly settings: CountSettings
  readonly sizes: CounterSizes
  readonly scratch: Scratch
  /** What sorted slices are turned into. */
  readonly product: 'kmers' | 'entries' | TableTextFormat
}

export type CountRequest =
  | { readonly step: 'add'; readonly batch: RecordBatch }
  | { readonly step: 'share'; readonly segments: readonly Segment[] }
  | { readonly step: 'combine' | 'sort'; readonly buckets: readonly number[] }
  | { readonly step: 'finishReading' | 'finishCombining' | 'spectrum' }

/** A reply has whichever of these its step gives. */
export interface CountReply extends Partial<TablePiece> {
  readonly segments?: readonly Segment[]
  readonly entries?: Entries
  readonly spectrum?: Spectrum
}

/** Drives one `Counter` on each thread. */
export const countJob: Job<CountSetup, CountRequest, CountReply> = {
  name: 'count',
  start({ settings, sizes, scratch, product }) {
    const counter = new Counter(settings, sizes, {
      superkmers: spillingStorage(scratch, 'superkmers'),
      tallies: spillingStorage(scratch, 'tallies'),
    })
    const renderer =
      product === 'kmers' || product === 'entries' ? undefined : new TextRenderer(settings.shape, product)
    let segments: readonly Segment[] = []

    function* sort(slice: number): Generator<CountReply> {
      if (product === 'kmers') return yield* counter.encode(segments, slice)
      for (const entries of counter.sort(segments, slice))
        yield renderer ? { bytes: renderer.render(entries) } : { entries }
    }

    return function* (request) {
      switch (request.step) {
        case 'add':
          return counter.add(request.batch)
        case 'finishReading':
          return yield { segments: counter.finishReading() }
        case 'share':
          return void (segments = request.segments)
        case 'combine':
          return request.buckets.forEach((bucket) => counter.combine(segments, bucket))
        case 'finishCombining':
          return yield { segments: counter.finishCombining() }
        case 'sort':
          for (const slice of request.buckets) yield* sort(slice)
          return
        case 'spectrum':
          return yield { spectrum: counter.spectrum() }
      }
    }
  },
}
