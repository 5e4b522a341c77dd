import { PolymericError } from '../../../error.js'
import type { TableKernel } from '../../../kernel/table.js'
import { keyWords, type TableShape } from '../../shape.js'
import { Columns } from '../columns.js'
import { BLOCK_ENTRIES, blocksIn, indexAfter, keyAt, type SliceRange } from '../file/layout.js'
import { BLOCKS_PER_READ, type SliceIndex, type StoredTable } from '../file/stored.js'

/** Decoded blocks of all tables together: 4 MB, so that hundreds of inputs need little more memory than two. */
const BUFFERED_BLOCKS = 256

/** Sorted entries of one table, as a span of a sweep's columns. */
export interface Run {
  readonly table: number
  readonly start: number
  readonly end: number
}

interface Cursor {
  readonly table: number
  readonly index: SliceIndex
  nextBlock: number
  start: number
  end: number
}

const describeShape = ({ k, alphabet, strand }: TableShape): string =>
  alphabet === 'dna' ? `${strand} ${k}-mers` : `protein ${k}-mers`

export function requireAlike(
  table: TableShape,
  file: string | undefined,
  other: TableShape,
  otherName: string,
): void {
  if (describeShape(table) === describeShape(other)) return
  const reason = `the table holds ${describeShape(table)}, but ${otherName} holds ${describeShape(other)}`
  throw new PolymericError('incompatible_tables', reason, { file })
}

/** The shape of what tables combine into: it has extensions only if they all have. */
export function commonShape(tables: readonly StoredTable[]): TableShape {
  const first = tables[0]!
  for (const { shape, source } of tables)
    requireAlike(shape, source.file, first.shape, first.source.file ?? 'the first')
  return { ...first.shape, extensions: tables.every((table) => table.shape.extensions) }
}

/** Reads several tables side by side, in steps that cover the same span of keys in each. */
export class Sweep {
  readonly columns: Columns
  /** Table `t` is decoded from entry `t * capacity` on. */
  readonly capacity: number
  readonly #kernel: TableKernel
  readonly #tables: readonly StoredTable[]
  readonly #shape: TableShape

  /** The columns have `areas` times the room that the tables take; the rest is the caller's. */
  constructor(kernel: TableKernel, tables: readonly StoredTable[], shape: TableShape, areas = 1) {
    const share = Math.min(Math.max(Math.floor(BUFFERED_BLOCKS / tables.length), 2), BLOCKS_PER_READ)
    const longest = tables.reduce((most, table) => Math.max(most, ...table.rows.map(blocksIn)), 1)
    this.capacity = Math.min(share, longest) * BLOCK_ENTRIES
    this.columns = new Columns(kernel, shape, this.capacity * tables.length * areas)
    this.#kernel = kernel
    this.#tables = tables
    this.#shape = shape
  }

  /** No step spans two slices. */
  *steps([firstSlice, endSlice]: SliceRange): Generator<Run[]> {
    for (let slice = firstSlice; slice < endSlice; slice++) {
      let cursors = this.#tables.flatMap((stored, table): Cursor[] => {
        const row = stored.rowOf(slice)
        return row ? [{ table, index: stored.readIndex(row), nextBlock: 0, start: 0, end: 0 }] : []
      })
      while (cursors.length > 0) {
        for (const cursor of cursors) this.#refill(cursor)
        yield this.#take(cursors)
        cursors = cursors.filter(
          (cursor) => cursor.start < cursor.end || cursor.nextBlock < cursor.index.blocks,
        )
      }
    }
  }

  #refill(cursor: Cursor): void {
    const { table, index, nextBlock } = cursor
    const unread = cursor.end - cursor.start
    if (nextBlock === index.blocks || unread > this.capacity / 2) return
    const endBlock = Math.min(nextBlock + Math.floor((this.capacity - unread) / BLOCK_ENTRIES), index.blocks)
    const start = table * this.capacity
    this.columns.set(this.columns.entries(cursor.start, cursor.end), start)
    cursor.start = start
    cursor.end = this.#tables[table]!.readBlocks(
      this.#kernel,
      index,
      nextBlock,
      endBlock,
      this.columns,
      start + unread,
    )
    cursor.nextBlock = endBlock
  }

  /** Takes every entry that lies before the first block still to be read. */
  #take(cursors: readonly Cursor[]): Run[] {
    const words = keyWords(this.#shape)
    let limit = 1n << 128n
    for (const { index, nextBlock } of cursors) {
      const next = nextBlock < index.blocks ? keyAt(index.firstKeys, words, nextBlock) : limit
      if (next < limit) limit = next
    }
    const { keys } = this.columns.entries(0, this.capacity * this.#tables.length)
    return cursors.flatMap((cursor) => {
      const { table, start } = cursor
      cursor.start = indexAfter(keys, words, limit - 1n, start, cursor.end)
      return cursor.start > start ? [{ table, start, end: cursor.start }] : []
    })
  }
}
