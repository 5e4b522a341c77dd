import { Counter } from '../../count/counter/counter.js'
import type { TablePiece } from '../../count/table/file/collect.js'
import type { Segment } from '../../count/counter/segments.js'
import type { CounterSizes, CountSettings } from '../../count/counter/settings.js'
import type { Entries } from '../../count/entries.js'
import type { Spectrum } from '../../count/table/file/layout.js'
import { type TableTextFormat, TextRenderer } from '../../count/table/text.js'
import type { RecordBatch } from '../../format/batch.js'
import { ByteWriter } from '../../format/bytes/byte-writer.js'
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

/** Text shorter than this is gathered into one reply, since a reply costs more than the copy. */
const SMALL_TEXT_BYTES = 2 ** 12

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

    const text = new ByteWriter()

    function* render(renderer: TextRenderer, slices: readonly number[]): Generator<CountReply> {
      for (const slice of slices) {
        for (const entries of counter.sort(segments, slice)) {
          const bytes = renderer.render(entries)
          if (bytes.length < SMALL_TEXT_BYTES) text.write(bytes)
          else yield* [...gathered(), { bytes }]
        }
      }
      yield* gathered()
    }

    function gathered(): CountReply[] {
      const bytes = text.view()
      text.clear()
      return bytes.length > 0 ? [{ bytes }] : []
    }

    function* sort(slices: readonly number[]): Generator<CountReply> {
      for (const slice of slices) {
        if (product === 'kmers') yield* counter.encode(segments, slice)
        else for (const entries of counter.sort(segments, slice)) yield { entries }
      }
    }

    return function* (request) {
      switch (request.step) {
        case 'add':
          counter.add(request.batch)
          break
        case 'finishReading':
          yield { segments: counter.finishReading() }
          break
        case 'share':
          segments = request.segments
          break
        case 'combine':
          for (const bucket of request.buckets) counter.combine(segments, bucket)
          break
        case 'finishCombining':
          yield { segments: counter.finishCombining() }
          break
        case 'sort':
          yield* renderer ? render(renderer, request.buckets) : sort(request.buckets)
          break
        case 'spectrum':
          yield { spectrum: counter.spectrum() }
          break
      }
    }
  },
}
