import type { Kernel } from '../../kernel/kernel.js'
import type { Entries } from '../entries.js'
import { keyWords, type TableShape } from '../shape.js'

/** Room for entries in a kernel's memory. */
export class Columns {
  /** Of the `Columns` of `kernel/assembly/table/columns.ts`. */
  readonly address: number
  readonly keyBytes: number
  readonly keys: number
  readonly counts: number
  readonly #extensions: number
  readonly #kernel: Kernel<unknown>

  constructor(kernel: Kernel<unknown>, shape: TableShape, capacity: number) {
    this.#kernel = kernel
    this.address = kernel.reserve(16)
    this.keyBytes = keyWords(shape) * 8
    this.keys = kernel.reserve(capacity * this.keyBytes)
    this.counts = kernel.reserve(capacity * 8)
    this.#extensions = shape.extensions ? kernel.reserve(capacity) : 0
    kernel.view(Uint32Array, this.address, 4).set([this.keyBytes, this.keys, this.counts, this.#extensions])
  }

  /** A view, which lasts until the kernel's memory grows. */
  entries(start: number, end: number): Entries {
    const length = end - start
    return {
      length,
      keys: this.#kernel.view(
        BigUint64Array,
        this.keys + start * this.keyBytes,
        (length * this.keyBytes) / 8,
      ),
      counts: this.#kernel.view(Float64Array, this.counts + start * 8, length),
      extensions: this.#extensions ? this.#kernel.bytes(this.#extensions + start, length) : undefined,
    }
  }

  /** Copies `source` in, from entry `at` on. */
  set(source: Entries, at = 0): void {
    const target = this.entries(at, at + source.length)
    target.keys.set(source.keys.subarray(0, target.keys.length))
    target.counts.set(source.counts.subarray(0, source.length))
    target.extensions?.set(source.extensions!.subarray(0, source.length))
  }
}

export const subEntries = (entries: Entries, words: number, start: number, end: number): Entries => ({
  length: end - start,
  keys: entries.keys.subarray(start * words, end * words),
  counts: entries.counts.subarray(start, end),
  extensions: entries.extensions?.subarray(start, end),
})
