import { invalidArgument } from '../../error.js'
import { batchOf } from '../../format/batch.js'
import { createTableKernel } from '../../kernel/table.js'
import type { Entries } from '../entries.js'
import type { TableShape } from '../shape.js'
import { Columns } from '../table/columns.js'
import { Extensions } from '../table/extensions.js'
import { letterCodes, NO_CODE } from '../table/keys.js'
import type { Observation, Observations } from './summarizers.js'

/** A long sequence is scanned by this many windows, which then stay in the cache. */
const STRETCH_WINDOWS = 2 ** 14

/** An observation is the number of its sequence and a byte of extensions. */
export const OBSERVATION_BYTES = 5

/** A key, a count and the place of its next observation. */
export const KMER_BYTES = 28

/** Whether the window at `start` is less than its reverse complement (negative), the same (0) or greater. */
function compareStrands(letters: Uint8Array, codes: Uint8Array, start: number, k: number): number {
  for (let front = start, back = start + k - 1; front <= back; front++, back--) {
    const difference = codes[letters[front]!]! + codes[letters[back]!]! - 3
    if (difference !== 0) return difference
  }
  return 0
}

/**
 * The observations of a span of consecutive k-mers. Their counts are known beforehand, so each observation goes straight
 * to its place, in the order of the input.
 */
export class Pass<Label> {
  readonly #kernel = createTableKernel()
  readonly #shape: TableShape
  readonly #codes = letterCodes('dna')
  readonly #codesAddress = this.#kernel.store(this.#codes)
  readonly #positions = this.#kernel.reserve(STRETCH_WINDOWS * 4)
  readonly #ranks = this.#kernel.reserve(STRETCH_WINDOWS * 4)
  readonly #windows: Columns
  readonly #kmers: Columns
  #length = 0
  #next = new Uint32Array()
  #sequences = new Uint32Array()
  #extensions = new Uint8Array()
  #labels: Label[] = []

  constructor(shape: TableShape, capacity: number) {
    this.#shape = shape
    this.#windows = new Columns(this.#kernel, shape, STRETCH_WINDOWS)
    this.#kmers = new Columns(this.#kernel, shape, capacity)
  }

  /** Lent until the next call of any method. */
  get kmers(): Entries {
    return this.#kmers.entries(0, this.#length)
  }

  add(kmers: Entries): void {
    this.#kmers.set(kmers, this.#length)
    this.#length += kmers.length
  }

  /** Reads all the sequences, and gives a way to the observations of the k-mer of each rank. */
  observe(
    sequences: Iterable<{ letters: string; edges: Extensions; label: Label }>,
  ): (rank: number) => Observations<Label> {
    if (this.#next.length < this.#length) this.#next = new Uint32Array(this.#length)
    let total = 0
    this.kmers.counts.forEach((count, rank) => {
      this.#next[rank] = total
      total += count
    })
    if (this.#sequences.length < total)
      [this.#sequences, this.#extensions] = [new Uint32Array(total), new Uint8Array(total)]

    this.#labels = []
    for (const { letters, edges, label } of sequences) {
      let isObserved = false
      for (let start = 0; start + this.#shape.k <= letters.length; start += STRETCH_WINDOWS)
        isObserved = this.#scan(letters, start, edges) || isObserved
      if (isObserved) this.#labels.push(label)
    }

    const startOf = (rank: number) => (rank === 0 ? 0 : this.#next[rank - 1]!)
    if (this.kmers.counts.some((count, rank) => this.#next[rank] !== startOf(rank) + count))
      throw invalidArgument('the sequences must be the same each time they are read')
    return (rank) =>
      new Span(startOf(rank), this.#next[rank]!, this.#sequences, this.#extensions, this.#labels)
  }

  clear(): void {
    this.#length = 0
  }

  /** Files the windows from `start` on that belong to this pass, and says whether there were any. */
  #scan(text: string, start: number, edges: Extensions): boolean {
    const kernel = this.#kernel
    const { k, strand } = this.#shape
    const { keyBytes } = this.#windows
    const isCanonical = strand === 'canonical'
    const end = Math.min(start + STRETCH_WINDOWS + k - 1, text.length)
    const margin = Math.min(start, 1)
    const letters = batchOf([text.slice(start - margin, end + 1)]).bytes
    const windows = kernel.scoped(() => {
      const address = kernel.store(letters) + margin
      return kernel.exports.collectWindows(
        address,
        end - start,
        this.#codesAddress,
        k,
        2,
        isCanonical,
        this.#windows.address,
        0,
        this.#positions,
        margin,
      )
    })
    kernel.exports.rankKeys(
      this.#windows.keys,
      windows,
      keyBytes,
      this.#kmers.keys,
      this.#length,
      this.#ranks,
    )

    const width = keyBytes / 4
    const positions = kernel.view(Uint32Array, this.#positions, windows)
    const ranks = kernel.view(Uint32Array, this.#ranks, windows)
    const seen = kernel.view(Int32Array, this.#windows.keys, windows * width)
    const nearest = kernel.view(Int32Array, this.#kmers.keys, this.#length * width)
    const codes = this.#codes
    const bitOf = (at: number) => (codes[letters[at]!] === NO_CODE ? 0 : 1 << codes[letters[at]!]!)
    let isObserved = false
    for (let window = 0; window < windows; window++) {
      const rank = ranks[window]!
      let difference = 0
      for (let part = 0; part < width; part++)
        difference |= seen[window * width + part]! ^ nearest[rank * width + part]!
      if (difference !== 0) continue

      const at = positions[window]!
      const left = at === 0 ? edges & 0x0f : bitOf(at - 1)
      const right = at + k === letters.length ? edges & 0xf0 : bitOf(at + k) << 4
      const forward = (left | right) as Extensions
      const order = isCanonical ? compareStrands(letters, codes, at, k) : -1
      const place = this.#next[rank]!++
      // A palindrome is on both strands at once, so it gets the neighbours of both.
      this.#extensions[place] =
        (order <= 0 ? forward : 0) | (order >= 0 ? Extensions.reverseComplement(forward) : 0)
      this.#sequences[place] = this.#labels.length
      isObserved = true
    }
    return isObserved
  }
}

class Span<Label> implements Observations<Label> {
  readonly length: number
  readonly extensions: Extensions

  constructor(
    private readonly start: number,
    end: number,
    private readonly sequences: Uint32Array,
    private readonly each: Uint8Array,
    private readonly labels: readonly Label[],
  ) {
    let merged = 0
    for (let place = start; place < end; place++) merged |= each[place]!
    this.length = end - start
    this.extensions = merged as Extensions
  }

  *[Symbol.iterator](): Generator<Observation<Label>> {
    for (let place = this.start; place < this.start + this.length; place++)
      yield { extensions: this.each[place] as Extensions, label: this.labels[this.sequences[place]!]! }
  }
}
