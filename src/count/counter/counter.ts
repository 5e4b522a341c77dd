import type { RecordBatch } from '../../format/batch.js'
import { ByteWriter } from '../../format/bytes/byte-writer.js'
import type { Entries } from '../entries.js'
import type { TablePiece } from '../table/file/collect.js'
import { SliceEncoder } from '../table/file/encode.js'
import type { Spectrum } from '../table/file/layout.js'
import { Combiner } from './combiner.js'
import { Intake, type Route, routeOf } from './intake.js'
import { BucketReader, type Segment, type Storage } from './segments.js'
import type { CounterSizes, CountSettings } from './settings.js'
import { Sorter } from './sorter.js'
import { Workbench } from './workbench.js'

/** Encoded blocks are gathered up to this, since each piece costs a message between threads and a write. */
const PIECE_BYTES = 2 ** 19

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
  readonly #piece = new ByteWriter()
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
    const piece = this.#piece
    for (const entries of this.sort(tallies, slice)) {
      piece.write(encoder.push(entries))
      if (piece.length < PIECE_BYTES) continue
      yield { bytes: piece.view() }
      piece.clear()
    }
    const { bytes, row } = encoder.finish()
    piece.write(bytes)
    yield { bytes: piece.view(), row }
    piece.clear()
  }

  spectrum(): Spectrum {
    return this.#sorter?.spectrum() ?? []
  }
}
