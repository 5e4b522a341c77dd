import type { RecordBatch } from '../../format/batch.js'
import { PHRED_OFFSET } from '../../format/record/quality.js'
import { MIN_SUPERKMER_K } from '../../kernel/count.js'
import { keyBits, type TableShape } from '../shape.js'
import type { Segment } from './segments.js'
import type { CounterSizes } from './settings.js'
import type { Workbench } from './workbench.js'

const denseBytesOf = (shape: TableShape): number => 4 * 2 ** keyBits(shape)

/** How windows become tallies: through a counter for each possible k-mer, through super-k-mers, or one by one. */
export type Route = 'dense' | 'superkmers' | 'direct'

export function routeOf(shape: TableShape, { denseBytes, isTiny }: CounterSizes): Route {
  if (denseBytesOf(shape) <= denseBytes) return 'dense'
  if (shape.alphabet === 'protein') return 'direct'
  if (shape.k < MIN_SUPERKMER_K) return 'dense'
  return isTiny && !shape.extensions ? 'direct' : 'superkmers'
}

/** The letters that a piece of a long record must repeat: a window, and the base before it. */
export const overlapOf = (shape: TableShape): number => shape.k + 1

/** The first stage of a count: records go in, and segments of super-k-mers or of tallies come out. */
export class Intake {
  readonly #bench: Workbench
  readonly #start: number

  constructor(bench: Workbench, route: Route, minQuality: number) {
    const { kernel, shape } = (this.#bench = bench)
    this.#start = kernel.reserve(0)
    kernel.exports.setReading(route === 'superkmers', minQuality > 0 ? minQuality + PHRED_OFFSET : 0)
    if (route === 'dense') {
      const bytes = denseBytesOf(shape)
      kernel.exports.setCounters(kernel.reserve(bytes), shape.extensions ? kernel.reserve(bytes / 4) : 0)
    }
  }

  add(batch: RecordBatch): void {
    const { kernel, shape } = this.#bench
    // While a record is no longer than the overlap, its next piece repeats it all and so starts afresh.
    const continues = batch.continues?.repeated === overlapOf(shape)
    kernel.scoped(() => {
      const [bytes, rows] = [kernel.store(batch.bytes), kernel.store(batch.offsets)]
      kernel.exports.addRecords(bytes, rows, batch.count, continues, batch.unfinished === true)
    })
  }

  finish(): Segment[] {
    this.#bench.kernel.exports.drainCounters()
    this.#bench.kernel.release(this.#start)
    return this.#bench.takeSegments()
  }
}
