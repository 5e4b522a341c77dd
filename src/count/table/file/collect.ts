import { concatBytes } from '../../../format/bytes/chunks.js'
import type { TableShape } from '../../shape.js'
import type { SliceRow, TableTrailer } from './layout.js'
import { type StoredTable, storeInMemory } from './stored.js'

/** Lent bytes of a table. A slice's last bytes come with its row. */
export interface TablePiece {
  readonly bytes: Uint8Array
  readonly row?: SliceRow | undefined
}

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

  finish(shape: TableShape, trailer: Omit<TableTrailer, 'rows'>): StoredTable {
    return storeInMemory(shape, this.#slices, { ...trailer, rows: this.#rows })
  }
}
