import type { Entries } from '../entries.js'
import { keyWords, type TableShape } from '../shape.js'
import { Columns, subEntries } from '../table/columns.js'
import { bucketSizes, memoryStorage, type Storage } from './segments.js'
import { type CounterSizes, counterSizes, MAX_THREAD_BYTES } from './settings.js'
import { COLUMN_ROWS, Sorter } from './sorter.js'
import { Workbench } from './workbench.js'

/** Puts entries in colex order. They come out with each key's letters reversed, which makes the keys ascend. */
export class ColexSorter {
  readonly #bench: Workbench
  readonly #columns: Columns

  constructor(shape: TableShape, sizes: CounterSizes, storage: Storage) {
    this.#bench = new Workbench(shape, sizes, storage)
    this.#columns = new Columns(this.#bench.kernel, shape, COLUMN_ROWS)
  }

  add(entries: Entries): void {
    const { kernel, shape } = this.#bench
    for (let start = 0; start < entries.length; start += COLUMN_ROWS) {
      const end = Math.min(start + COLUMN_ROWS, entries.length)
      this.#columns.set(subEntries(entries, keyWords(shape), start, end))
      kernel.exports.stageMirrored(this.#columns.address, end - start)
    }
  }

  *sorted(): Generator<Entries> {
    const segments = this.#bench.takeSegments()
    const sorter = new Sorter(this.#bench, 1, Number.MAX_SAFE_INTEGER)
    for (const [slice, size] of bucketSizes(segments).entries())
      if (size > 0) yield* sorter.sort(segments, slice)
  }
}

/** A `ColexSorter` that works in memory, on about `length` entries. */
export function inColexOrder(
  entries: Iterable<Entries>,
  shape: TableShape,
  length: number,
): Iterable<Entries> {
  const sorter = new ColexSorter(shape, counterSizes(MAX_THREAD_BYTES, length), memoryStorage)
  for (const piece of entries) sorter.add(piece)
  return sorter.sorted()
}
