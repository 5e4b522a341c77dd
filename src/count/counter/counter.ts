import type { RecordBatch } from '../../format/batch.js'
import type { Entries } from '../entries.js'
import type { TablePiece } from '../table/collect.js'
import { SliceEncoder } from '../table/encode.js'
import type { SliceRow, Spectrum } from '../table/layout.js'
import { Combiner } from './combiner.js'
import { Intake, type Route, routeOf } from './intake.js'
import { BucketReader, type Segment, type Storage } from './segments.js'
import type { CounterSizes, CountSettings } from './settings.js'
import { Sorter } from './sorter.js'
import { Workbench } from './workbench.js'

/**
 * One thread's part in a count. Between the stages, threads pool their segments, so that each can take any bucket:
 *
 * 1. `add` batches, then `finishReading`.
 * 2. On the super-k-mer route, `combine` each bucket of those segments, then `finishCombining`.
 * 3. `sort` or `encode` each slice of those segments.
 */
export class Counter {
  readonly route: Route
  readonly #settings: CountSettings
  readonly #bench: Workbench
  readonly #intake: Intake
  readonly #combiner: Combiner
  #sorter: Sorter | undefined
  #encoder: SliceEncoder | undefined

  /** Super-k-mers have a storage of their own, which can be given up before sorting starts. */
  constructor(
    settings: CountSettings,
    sizes: CounterSizes,
    private readonly storage: { readonly superkmers: Storage; readonly tallies: Storage },
  ) {
    this.#settings = settings
    this.route = routeOf(settings.shape, sizes)
    this.#bench = new Workbench(
      settings.shape,
      sizes,
      storage[this.route === 'superkmers' ? 'superkmers' : 'tallies'],
    )
    this.#intake = new Intake(this.#bench, this.route, settings.minQuality)
    this.#combiner = new Combiner(this.#bench)
  }

  add(batch: RecordBatch): void {
    this.#intake.add(batch)
  }

  finishReading(): Segment[] {
    const segments = this.#intake.finish()
    this.#bench.storage = this.storage.tallies
    return segments
  }

  combine(superkmers: readonly Segment[], bucket: number): void {
    this.#combiner.combine(new BucketReader(this.storage.superkmers, superkmers, bucket))
  }

  finishCombining(): Segment[] {
    return this.#bench.takeSegments()
  }

  sort(tallies: readonly Segment[], slice: number): Iterable<Entries> {
    this.#sorter ??= new Sorter(this.#bench, this.#settings.minCount, this.#settings.maxCount)
    return this.#sorter.sort(tallies, slice)
  }

  *encode(tallies: readonly Segment[], slice: number): Generator<TablePiece> {
    const encoder = (this.#encoder ??= new SliceEncoder(this.#settings.shape))
    for (const entries of this.sort(tallies, slice)) {
      const bytes = encoder.push(entries)
      if (bytes.length > 0) yield { bytes }
    }
    yield encoder.finish()
  }

  spectrum(): Spectrum {
    return this.#sorter?.spectrum() ?? []
  }
}
