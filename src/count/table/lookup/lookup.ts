import { withTableKernel, type TableKernel } from '../../../kernel/table.js'
import type { Entries } from '../../entries.js'
import { KEY_ALPHABETS, keyBits, keyWords, SLICE_COUNT, type TableShape } from '../../shape.js'
import { Columns } from '../columns.js'
import { BLOCK_ENTRIES, indexAfter, keyAt, sliceOfKey } from '../file/layout.js'
import { BLOCKS_PER_READ, type SliceIndex, type StoredTable } from '../file/stored.js'
import { letterCodes } from '../keys.js'

export interface Found {
  readonly count: number
  readonly extensions: number | undefined
  readonly slice: number
  /** How many k-mers of its slice come before it. */
  readonly rank: number
}

/** Reads the one block that could hold the key. */
export function findKey(table: StoredTable, key: bigint): Found | undefined {
  const words = keyWords(table.shape)
  const index = table.indexOf(sliceOfKey(table.shape, key))
  const block = index ? indexAfter(index.firstKeys, words, key, 0, index.blocks) - 1 : -1
  if (!index || block < 0) return undefined
  return withTableKernel((kernel) => {
    const columns = new Columns(kernel, table.shape, BLOCK_ENTRIES)
    const { length, keys, counts, extensions } = columns.entries(
      0,
      table.readBlocks(kernel, index, block, block + 1, columns, 0),
    )
    const at = indexAfter(keys, words, key, 0, length) - 1
    if (keyAt(keys, words, at) !== key) return undefined
    return {
      count: counts[at]!,
      extensions: extensions?.[at],
      slice: index.row.slice,
      rank: block * BLOCK_ENTRIES + at,
    }
  })
}

/**
 * How many windows to look up at once. Each round decodes most of the table, so a large one needs large rounds; the
 * upper bound keeps a round within 150 MB.
 */
export const roundSize = (tables: readonly StoredTable[]): number =>
  Math.ceil(Math.min(Math.max(...tables.map((table) => table.size / 8), 2 ** 17), 2 ** 22))

/** Keys in order of some group, each with its place among the windows. */
interface Grouping {
  readonly keys: number
  readonly origins: number
}

/** Gathers windows, then looks them all up in a table in one pass over the blocks that they need. */
export class WindowLookup {
  readonly #kernel: TableKernel
  readonly #shape: TableShape
  readonly #capacity: number
  readonly #codes: number
  readonly #windows: Columns
  readonly #positions: number
  readonly #groups: number
  readonly #sliceBounds: number
  readonly #bySlice: Grouping
  readonly #block: Columns
  #length = 0
  /** Windows seen, valid or not. */
  #seen = 0
  #isGrouped = false

  constructor(kernel: TableKernel, shape: TableShape, capacity: number) {
    this.#kernel = kernel
    this.#shape = { ...shape, extensions: false }
    this.#capacity = capacity
    this.#codes = kernel.store(letterCodes(shape.alphabet))
    this.#windows = new Columns(kernel, this.#shape, capacity)
    this.#positions = kernel.reserve(capacity * 4)
    this.#groups = kernel.reserve(capacity * 4)
    this.#sliceBounds = kernel.reserve((SLICE_COUNT + 1) * 4)
    this.#bySlice = this.#reserveGrouping(capacity)
    this.#block = new Columns(kernel, this.#shape, BLOCK_ENTRIES)
  }

  /** How many more windows fit. */
  get room(): number {
    return this.#capacity - this.#seen
  }

  /** For each valid window, how many windows came before it, valid or not. */
  get positions(): Uint32Array {
    return this.#kernel.view(Uint32Array, this.#positions, this.#length)
  }

  /** `letters` must hold at least one window, and no more than there is room for. */
  add(letters: Uint8Array): void {
    const { k, alphabet, strand } = this.#shape
    this.#length = this.#kernel.scoped(() =>
      this.#kernel.exports.collectWindows(
        this.#kernel.store(letters),
        letters.length,
        this.#codes,
        k,
        KEY_ALPHABETS[alphabet].bits,
        strand === 'canonical',
        this.#windows.address,
        this.#length,
        this.#positions,
        this.#seen,
      ),
    )
    this.#seen += letters.length - k + 1
    this.#isGrouped = false
  }

  /** The valid windows in the order they came, each with its count or 0. Lent until the next call. */
  resolve(table: StoredTable): Entries {
    const { exports } = this.#kernel
    const { keys, keyBytes } = this.#windows
    if (!this.#isGrouped) {
      exports.assignSlices(keys, this.#length, keyBits(this.#shape), this.#groups)
      exports.groupKeys(
        keys,
        0,
        this.#length,
        keyBytes,
        this.#groups,
        SLICE_COUNT,
        this.#sliceBounds,
        this.#bySlice.keys,
        this.#bySlice.origins,
      )
      this.#isGrouped = true
    }
    this.#windows.entries(0, this.#length).counts.fill(0)
    const bounds = this.#kernel.view(Uint32Array, this.#sliceBounds, SLICE_COUNT + 1).slice()
    for (const { slice } of table.rows) {
      const [start, end] = [bounds[slice]!, bounds[slice + 1]!]
      if (start < end)
        this.#kernel.scoped(() => this.#resolveSlice(table, table.indexOf(slice)!, start, end - start))
    }
    return this.#windows.entries(0, this.#length)
  }

  clear(): void {
    this.#length = this.#seen = 0
    this.#isGrouped = false
  }

  #resolveSlice(table: StoredTable, index: SliceIndex, start: number, length: number): void {
    const kernel = this.#kernel
    const { keyBytes, counts } = this.#windows
    const keys = this.#bySlice.keys + start * keyBytes
    const byBlock = this.#reserveGrouping(length)
    const boundsAddress = kernel.reserve((index.blocks + 1) * 4)
    kernel.exports.rankKeys(keys, length, keyBytes, kernel.store(index.firstKeys), index.blocks, this.#groups)
    kernel.exports.groupKeys(
      keys,
      this.#bySlice.origins + start * 4,
      length,
      keyBytes,
      this.#groups,
      index.blocks,
      boundsAddress,
      byBlock.keys,
      byBlock.origins,
    )
    const bounds = kernel.view(Uint32Array, boundsAddress, index.blocks + 1).slice()
    const isWanted = (block: number) => block < index.blocks && bounds[block]! < bounds[block + 1]!

    for (let first = 0, end = 1; first < index.blocks; first = end++) {
      if (!isWanted(first)) continue
      while (end - first < BLOCKS_PER_READ && isWanted(end)) end++
      kernel.scoped(() => {
        const origin = table.load(kernel, index, first, end)
        for (let block = first; block < end; block++) {
          const entries = table.decode(kernel, origin + index.offsets[block]!, index, block, this.#block, 0)
          const from = bounds[block]!
          kernel.exports.findInBlock(
            byBlock.keys + from * keyBytes,
            byBlock.origins + from * 4,
            bounds[block + 1]! - from,
            this.#block.address,
            entries,
            counts,
            this.#groups,
          )
        }
      })
    }
  }

  #reserveGrouping(length: number): Grouping {
    return {
      keys: this.#kernel.reserve(length * this.#windows.keyBytes),
      origins: this.#kernel.reserve(length * 4),
    }
  }
}
