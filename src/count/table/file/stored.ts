import { PolymericError } from '../../../error.js'
import { checksumOf, withTableKernel, type TableKernel } from '../../../kernel/table.js'
import type { Entries } from '../../entries.js'
import { keyWords, type TableShape } from '../../shape.js'
import { Columns, subEntries } from '../columns.js'
import {
  ALL_SLICES,
  BLOCK_ENTRIES,
  blocksIn,
  indexBytes,
  keyAt,
  sliceOfKey,
  type SliceRange,
  type SliceRow,
  type Spectrum,
  type TableTags,
  type TableTrailer,
} from './layout.js'

/** Where a table's slices are kept: in memory or in a file. */
export interface SliceSource {
  /** For messages. */
  readonly file?: string | undefined
  /** Fills `target` from the bytes of a slice, starting `offset` bytes into it. */
  read(slice: number, offset: number, target: Uint8Array): void
}

/** Where a slice's blocks lie. */
export interface SliceIndex {
  readonly row: SliceRow
  readonly blocks: number
  readonly firstKeys: BigUint64Array
  /** One more than there are blocks. */
  readonly offsets: Float64Array
}

export const damaged = (reason: string, file: string | undefined): PolymericError =>
  new PolymericError('damaged_file', `the k-mer table is ${reason}`, { file })

/** Blocks are read by this many, about 80 KB, so that a read costs little beside decoding what it brings. */
export const BLOCKS_PER_READ = 16

/** A table's encoded slices and what its trailer says. Every byte is checked as it is read. */
export class StoredTable implements TableTrailer {
  readonly shape: TableShape
  readonly rows: readonly SliceRow[]
  readonly spectrum: Spectrum
  readonly tags: TableTags
  readonly range: SliceRange
  readonly source: SliceSource
  readonly size: number
  readonly #rows: ReadonlyMap<number, SliceRow>
  readonly #indexes = new Map<number, SliceIndex>()

  constructor(shape: TableShape, trailer: TableTrailer, source: SliceSource) {
    this.shape = shape
    this.rows = trailer.rows
    this.spectrum = trailer.spectrum
    this.tags = trailer.tags ?? {}
    this.range = trailer.range ?? ALL_SLICES
    this.source = source
    this.size = this.rows.reduce((sum, row) => sum + row.distinct, 0)
    this.#rows = new Map(this.rows.map((row) => [row.slice, row]))
  }

  rowOf(slice: number): SliceRow | undefined {
    return this.#rows.get(slice)
  }

  readIndex(row: SliceRow): SliceIndex {
    const blocks = blocksIn(row)
    const words = keyWords(this.shape)
    const bytes = new Uint8Array(indexBytes(this.shape, blocks))
    this.source.read(row.slice, row.byteLength - bytes.length, bytes)
    const firstKeys = new BigUint64Array(bytes.buffer, 0, blocks * words)
    const offsets = new Float64Array(blocks + 1)
    new Uint16Array(bytes.buffer, firstKeys.byteLength, blocks).forEach((length, block) => {
      offsets[block + 1] = offsets[block]! + length
    })
    const isIntact =
      new DataView(bytes.buffer).getBigUint64(bytes.length - 8, true) === checksumOf(bytes.subarray(0, -8)) &&
      offsets[blocks] === row.byteLength - bytes.length &&
      sliceOfKey(this.shape, keyAt(firstKeys, words, 0)) === row.slice
    if (!isIntact) throw damaged(`damaged, in the index of slice ${row.slice}`, this.source.file)
    return { row, blocks, firstKeys, offsets }
  }

  /** The index of a slice that holds k-mers. It is kept, since lookups come back to it: 0.2% of the file in all. */
  indexOf(slice: number): SliceIndex | undefined {
    const row = this.rowOf(slice)
    if (row && !this.#indexes.has(slice)) this.#indexes.set(slice, this.readIndex(row))
    return this.#indexes.get(slice)
  }

  /** Reads blocks `start` up to `end` into a new region. Block `b` then lies at the result plus `offsets[b]`. */
  load(kernel: TableKernel, { row, offsets }: SliceIndex, start: number, end: number): number {
    const length = offsets[end]! - offsets[start]!
    const address = kernel.reserve(length)
    this.source.read(row.slice, offsets[start]!, kernel.bytes(address, length))
    return address - offsets[start]!
  }

  /** Decodes the block that lies at `address` into `columns` from entry `at` on, and returns its entries. */
  decode(
    kernel: TableKernel,
    address: number,
    index: SliceIndex,
    block: number,
    columns: Columns,
    at: number,
  ): number {
    const { row, offsets, firstKeys } = index
    const words = keyWords(this.shape)
    const byteLength = offsets[block + 1]! - offsets[block]!
    const length = kernel.exports.decodeBlock(address, byteLength, this.shape.extensions, columns.address, at)
    if (length === Math.min(BLOCK_ENTRIES, row.distinct - block * BLOCK_ENTRIES)) {
      const keys = kernel.view(BigUint64Array, columns.keys + at * columns.keyBytes, length * words)
      const last = keyAt(keys, words, length - 1)
      const isInPlace =
        keyAt(keys, words, 0) === keyAt(firstKeys, words, block) &&
        sliceOfKey(this.shape, last) === row.slice &&
        (block + 1 === index.blocks || last < keyAt(firstKeys, words, block + 1))
      if (isInPlace) return length
    }
    throw damaged(`damaged, in block ${block} of slice ${row.slice}`, this.source.file)
  }

  /** Reads and decodes blocks `start` up to `end`, and returns where their entries end in `columns`. */
  readBlocks(
    kernel: TableKernel,
    index: SliceIndex,
    start: number,
    end: number,
    columns: Columns,
    at: number,
  ): number {
    return kernel.scoped(() => {
      const origin = this.load(kernel, index, start, end)
      for (let block = start; block < end; block++)
        at += this.decode(kernel, origin + index.offsets[block]!, index, block, columns, at)
      return at
    })
  }

  /** All entries in ascending order. No piece spans two slices. */
  *entries(): Generator<Entries> {
    const words = keyWords(this.shape)
    const largest = Math.max(0, ...this.rows.map((row) => row.distinct))
    const capacity = Math.min(largest, BLOCKS_PER_READ * BLOCK_ENTRIES)
    const keys = new BigUint64Array(capacity * words)
    const counts = new Float64Array(capacity)
    const extensions = this.shape.extensions ? new Uint8Array(capacity) : undefined
    for (const row of this.rows) {
      const index = this.readIndex(row)
      for (let start = 0; start < index.blocks; start += BLOCKS_PER_READ) {
        const end = Math.min(start + BLOCKS_PER_READ, index.blocks)
        // Copied out, since the shared kernel may serve others before the next piece is asked for.
        const length = withTableKernel((kernel) => {
          const columns = new Columns(kernel, this.shape, (end - start) * BLOCK_ENTRIES)
          const decoded = columns.entries(0, this.readBlocks(kernel, index, start, end, columns, 0))
          keys.set(decoded.keys)
          counts.set(decoded.counts)
          extensions?.set(decoded.extensions!)
          return decoded.length
        })
        yield subEntries({ length, keys, counts, extensions }, words, 0, length)
      }
    }
  }
}

/** A table in memory, from the whole bytes of each slice: `slices[i]` belongs to `trailer.rows[i]`. */
export function storeInMemory(
  shape: TableShape,
  slices: readonly Uint8Array[],
  trailer: TableTrailer,
): StoredTable {
  const bySlice = new Map(trailer.rows.map((row, index) => [row.slice, slices[index]!]))
  return new StoredTable(shape, trailer, {
    read: (slice, offset, target) => target.set(bySlice.get(slice)!.subarray(offset, offset + target.length)),
  })
}
