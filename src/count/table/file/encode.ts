import { checksumOf, createTableKernel } from '../../../kernel/table.js'
import type { Entries } from '../../entries.js'
import { keyWords, type TableShape } from '../../shape.js'
import { Columns, subEntries } from '../columns.js'
import { BLOCK_ENTRIES, indexBytes, keyAt, MAX_BLOCK_BYTES, sliceOfKey, type SliceRow } from './layout.js'

/** Entries are copied in by this many: enough to hide the calls, few enough to stay in the second-level cache. */
const STAGE_ENTRIES = 8 * BLOCK_ENTRIES

/**
 * Turns one slice after another into a table's bytes. A slice's bytes are what its `push` calls return and then
 * what `finish` does; they do not depend on how its entries were split. All bytes are lent until the next call.
 */
export class SliceEncoder {
  readonly #kernel = createTableKernel()
  readonly #shape: TableShape
  readonly #stage: Columns
  readonly #tally: number
  readonly #output: number
  #staged = 0
  #slice = 0
  #distinct = 0
  /** The first key of each block so far, in 32-bit pieces. */
  #firstKeys: number[] = []
  #blockLengths: number[] = []

  constructor(shape: TableShape) {
    this.#shape = shape
    this.#stage = new Columns(this.#kernel, shape, STAGE_ENTRIES)
    this.#tally = this.#kernel.reserve(24)
    this.#output = this.#kernel.reserve(0)
  }

  /** Takes the slice's next entries, and returns the blocks that they complete. */
  push(entries: Entries): Uint8Array<ArrayBuffer> {
    const words = keyWords(this.#shape)
    if (this.#distinct === 0 && entries.length > 0)
      this.#slice = sliceOfKey(this.#shape, keyAt(entries.keys, words, 0))
    this.#distinct += entries.length
    let written = 0
    for (let start = 0; start < entries.length;) {
      const end = Math.min(start + STAGE_ENTRIES - this.#staged, entries.length)
      this.#stage.set(subEntries(entries, words, start, end), this.#staged)
      this.#staged += end - start
      start = end
      if (this.#staged === STAGE_ENTRIES) written = this.#encodeStage(written)
    }
    return this.#kernel.bytes(this.#output, written)
  }

  /** The slice's last bytes and its row. A slice without entries has neither. */
  finish(): { readonly bytes: Uint8Array<ArrayBuffer>; readonly row: SliceRow | undefined } {
    if (this.#distinct === 0) return { bytes: new Uint8Array(), row: undefined }
    const indexStart = this.#encodeStage(0)
    const indexLength = indexBytes(this.#shape, this.#blockLengths.length)
    this.#ensureOutput(indexStart + indexLength)
    this.#writeIndex(this.#kernel.bytes(this.#output + indexStart, indexLength))
    const tally = this.#kernel.view(Float64Array, this.#tally, 3)
    const row = {
      slice: this.#slice,
      byteLength: this.#blockLengths.reduce((sum, length) => sum + length, indexLength),
      distinct: this.#distinct,
      unique: tally[0]!,
      total: tally[1]!,
      maxCount: tally[2]!,
    }
    tally.fill(0)
    this.#distinct = 0
    this.#firstKeys = []
    this.#blockLengths = []
    return { bytes: this.#kernel.bytes(this.#output, indexStart + indexLength), row }
  }

  #encodeStage(written: number): number {
    const { address, keyBytes } = this.#stage
    this.#ensureOutput(written + Math.ceil(this.#staged / BLOCK_ENTRIES) * MAX_BLOCK_BYTES)
    const keys = this.#kernel.view(Int32Array, this.#stage.keys, (this.#staged * keyBytes) / 4)
    for (let start = 0; start < this.#staged; start += BLOCK_ENTRIES) {
      const entries = Math.min(BLOCK_ENTRIES, this.#staged - start)
      const length = this.#kernel.exports.encodeBlock(
        address,
        start,
        entries,
        this.#output + written,
        this.#tally,
      )
      for (let byte = 0; byte < keyBytes; byte += 4)
        this.#firstKeys.push(keys[(start * keyBytes + byte) / 4]!)
      this.#blockLengths.push(length)
      written += length
    }
    this.#staged = 0
    return written
  }

  #writeIndex(index: Uint8Array): void {
    const view = new DataView(index.buffer, index.byteOffset, index.length)
    const lengthsStart = this.#firstKeys.length * 4
    this.#firstKeys.forEach((piece, at) => view.setInt32(at * 4, piece, true))
    this.#blockLengths.forEach((length, at) => view.setUint16(lengthsStart + at * 2, length, true))
    view.setBigUint64(index.length - 8, checksumOf(index.subarray(0, -8)), true)
  }

  /** The output is the kernel's last region, so it grows in place. */
  #ensureOutput(byteLength: number): void {
    this.#kernel.release(this.#output)
    this.#kernel.reserve(byteLength)
  }
}
