import { concatBytes } from '../../format/chunks.js'
import type { TableShape } from '../shape.js'
import type { SliceRow, Spectrum, TableTags } from '../table/layout.js'
import { type StoredTable, storeInMemory } from '../table/stored.js'
import type { TablePiece } from './counter.js'

/** Keeps the pieces of a table in memory as they come. */
export class TableCollector {
  readonly #slices: Uint8Array[] = []
  readonly #rows: SliceRow[] = []
  #parts: Uint8Array[] = []

  add({ bytes, row }: TablePiece): void {
    if (!row) return void this.#parts.push(bytes.slice())
    this.#slices.push(concatBytes([...this.#parts, bytes]))
    this.#rows.push(row)
    this.#parts = []
  }

  finish(shape: TableShape, spectrum: Spectrum, tags?: TableTags): StoredTable {
    return storeInMemory(shape, this.#slices, { rows: this.#rows, spectrum, tags })
  }
}
