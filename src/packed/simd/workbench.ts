import { CODON_KEYS } from '../../convert/codons.js'
import { type PackExports, packKernel } from '../../kernel/pack.js'
import { asciiText } from '../../sequence/text.js'
import { TABLE_SIZE } from '../codec/tables.js'
import type { ByteMap } from './byte-map.js'

/** Symbols that go through the kernel at once: whole codons and whole vectors, few enough to stay in cache. */
export const BLOCK = 24576

/** Letters that become one string at once. Memory is touched only as far as the longest text so far. */
export const TEXT_BLOCK = 340 * BLOCK

/** Below this many bytes a loop beats making a view for `set`. */
const SHORT_COPY = 48

const UTF8_BYTES = 4

export function copyBytes(
  source: Uint8Array,
  from: number,
  target: Uint8Array,
  to: number,
  count: number,
): void {
  if (count >= SHORT_COPY)
    target.set(count === source.length ? source : source.subarray(from, from + count), to)
  else for (let index = 0; index < count; index++) target[to + index] = source[from + index]!
}

/**
 * The kernel and its few regions, which never grow. What they hold is lost at the next call of a packed
 * function, so nothing that uses them may call back or yield.
 */
export class Workbench {
  readonly kernel: PackExports
  readonly heap: Uint8Array<ArrayBuffer>
  /** A block of packed symbols. */
  readonly bits: number
  /** A block of codes or letters, one to a byte. */
  readonly codes: number
  /** A block of either. */
  readonly spare: number
  readonly text: number
  readonly #table: number
  readonly #codonTable: number
  readonly #letters: Uint8Array
  readonly #encoder = new TextEncoder()
  #loadedCodons: Uint8Array | undefined

  constructor() {
    const kernel = packKernel()
    this.kernel = kernel.exports
    this.#table = kernel.reserve(TABLE_SIZE)
    this.#codonTable = kernel.reserve(CODON_KEYS)
    this.bits = kernel.reserve(BLOCK)
    this.codes = kernel.reserve(BLOCK)
    this.spare = kernel.reserve(BLOCK)
    this.text = kernel.reserve(TEXT_BLOCK)
    this.heap = kernel.bytes(0, this.text + TEXT_BLOCK)
    // With room for a last character that is not ASCII, so that it is seen and refused.
    this.#letters = kernel.bytes(this.codes, BLOCK + UTF8_BYTES)
  }

  /** Maps `count` bytes. Returns the index of the first that has no result, or `count`. */
  lookUp(map: ByteMap, source: number, count: number, target = source): number {
    this.heap.set(map.table, this.#table)
    return this.kernel.lookUp(source, target, count, this.#table, map.firstRow, map.endRow, map.absent)
  }

  swapNibbles(nibbles: Uint8Array, start: number, count: number): void {
    this.heap.set(nibbles, this.#table)
    this.kernel.swapNibbles(start, count, this.#table)
  }

  /** Turns sets of bases into the entries of a genetic code's `lookup`, in place. */
  readCodons(lookup: Uint8Array, start: number, codons: number): void {
    if (lookup !== this.#loadedCodons) this.heap.set((this.#loadedCodons = lookup), this.#codonTable)
    this.kernel.readCodons(start, start, codons, this.#codonTable)
  }

  /** Brings letters to `codes`. Up to the first that is not ASCII, positions agree with the string's. */
  loadLetters(text: string | Uint8Array, start: number, count: number): void {
    if (typeof text === 'string') this.#encoder.encodeInto(text.slice(start, start + count), this.#letters)
    else copyBytes(text, start, this.heap, this.codes, count)
  }

  /** Brings bits from any position to the start of a region, and fills their last 32-bit word with zeros. */
  loadBits(source: Uint8Array, firstBit: number, bitCount: number, target: number): void {
    const skipped = firstBit % 8
    const byteCount = Math.ceil((skipped + bitCount) / 8)
    copyBytes(source, Math.floor(firstBit / 8), this.heap, target, byteCount)
    if (skipped > 0) this.kernel.dropBits(target, byteCount, skipped)
    const last = target + (bitCount >> 3)
    this.heap[last]! &= (1 << (bitCount % 8)) - 1
    this.heap[last + 1] = this.heap[last + 2] = this.heap[last + 3] = 0
  }

  /** Takes bits from the start of a region to any position. What `target` holds before that position stays. */
  storeBits(source: number, bitCount: number, target: Uint8Array, firstBit: number): void {
    const kept = firstBit % 8
    const firstByte = Math.floor(firstBit / 8)
    const byteCount = Math.ceil((kept + bitCount) / 8)
    if (kept > 0) {
      this.heap[--source] = target[firstByte]! << (8 - kept)
      this.kernel.dropBits(source, byteCount, 8 - kept)
    }
    copyBytes(this.heap, source, target, firstByte, byteCount)
  }

  /** The first `length` letters at `text`. */
  readText(length: number): string {
    // Node keeps a long Latin-1 string outside the heap, in memory that is reused: twice as fast as decoding.
    const { Buffer: NodeBuffer } = globalThis as Partial<typeof globalThis>
    const letters = NodeBuffer?.from(this.heap.buffer, this.text, length)
    return letters?.toString('latin1') ?? asciiText(this.heap.subarray(this.text, this.text + length))
  }
}

let shared: Workbench | undefined

export const workbench = (): Workbench => (shared ??= new Workbench())
