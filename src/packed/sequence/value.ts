import { PolymericError } from '../../error.js'
import { abridge, INSPECT } from '../../sequence/print.js'
import type { Codec, LetterOf } from '../codec/codec.js'
import { tablesOf } from '../codec/tables.js'
import { byteMapOf } from '../simd/byte-map.js'
import { BLOCK, TEXT_BLOCK, workbench } from '../simd/workbench.js'
import type { Packed, packed } from './index.js'

/** The longest string that V8 makes. */
const MAX_TEXT_LENGTH = 2 ** 29 - 24

/** More letters from each end than `abridge` ever shows. */
const SAMPLED_END = 40

export type { Packed }

/** Bits that sequences share. Those before `usedBits` never change; the sequence that ends there may grow. */
export interface Storage {
  /** With a spare last byte, so that two can be read wherever a symbol starts. */
  readonly bytes: Uint8Array
  usedBits: number
}

export class PackedValue<C extends Codec> implements Packed<C> {
  declare readonly [packed]: true

  constructor(
    readonly codec: C,
    readonly length: number,
    readonly storage: Storage,
    readonly firstBit: number,
  ) {}

  codeAt(index: number): number {
    const { bits } = this.codec
    const { bytes } = this.storage
    const bit = this.firstBit + index * bits
    const byte = Math.floor(bit / 8)
    return ((bytes[byte]! | (bytes[byte + 1]! << 8)) >> (bit & 7)) & ((1 << bits) - 1)
  }

  letterAt(index: number): LetterOf<C> {
    return this.codec.decode(this.codeAt(index)) as LetterOf<C>
  }

  view(start: number, end: number): PackedValue<C> {
    return new PackedValue(this.codec, end - start, this.storage, this.firstBit + start * this.codec.bits)
  }

  /** Brings up to a block of symbols, still packed, to a region of the workbench. */
  loadBits(start: number, count: number, target: number): void {
    const { bits } = this.codec
    workbench().loadBits(this.storage.bytes, this.firstBit + start * bits, count * bits, target)
  }

  /** Brings up to a block of symbols to the workbench's `codes`. */
  loadCodes(start: number, count: number): void {
    const { kernel, bits, codes } = workbench()
    this.loadBits(start, count, bits)
    kernel.unpack(bits, codes, count, this.codec.bits)
  }

  toString(): string {
    if (this.length > MAX_TEXT_LENGTH) {
      throw new PolymericError('limit_exceeded', `${this.length} letters do not fit a string: print slices`)
    }
    const bench = workbench()
    const { letters } = tablesOf(this.codec)
    const toLetters = byteMapOf(this.codec, 'letters', (code) => letters[code] || undefined)
    let text = ''
    forBlocks(this.length, TEXT_BLOCK, (first, length) => {
      forBlocks(length, BLOCK, (start, count) => {
        this.loadCodes(first + start, count)
        bench.lookUp(toLetters, bench.codes, count, bench.text + start)
      })
      text += bench.readText(length)
    })
    return text
  }

  toJSON(): string {
    return this.toString()
  }

  *[Symbol.iterator](): Iterator<LetterOf<C>> {
    for (let index = 0; index < this.length; index++) yield this.letterAt(index)
  }

  [INSPECT](): string {
    const { length } = this
    if (length <= 2 * SAMPLED_END) return showPacked(this)
    const ends = this.view(0, SAMPLED_END).toString() + this.view(length - SAMPLED_END, length).toString()
    return `Packed<${this.codec.name}>(${abridge(ends)}, ${length} letters)`
  }
}

export const showPacked = (sequence: Packed): string =>
  `Packed<${sequence.codec.name}>(${sequence.toString()})`

/** Every `Packed` is one of these: the public type only hides the storage. */
export const open = <C extends Codec>(sequence: Packed<C>): PackedValue<C> =>
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- the brand vouches for it
  sequence as PackedValue<C>

export function forBlocks(length: number, size: number, visit: (start: number, count: number) => void): void {
  for (let start = 0; start < length; start += size) visit(start, Math.min(size, length - start))
}
