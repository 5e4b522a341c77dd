import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { PolymericError } from '../../error.js'
import { type Codec, requireSameCodec } from '../codec/codec.js'
import type { ByteMap } from '../simd/byte-map.js'
import { BLOCK, workbench } from '../simd/workbench.js'
import { forBlocks, open, type Packed, PackedValue, type Storage } from './value.js'

/** The largest typed array in Node 20, less the spare byte. */
const MAX_BYTES = 2 ** 32 - 1

/** A sequence that outgrows its storage gets this much room, which makes repeated appending linear. */
const GROWTH = 1.5

/** Fills a new sequence from its start to its end. */
export class Builder<C extends Codec> {
  private constructor(
    private readonly codec: C,
    private readonly storage: Storage,
    private readonly firstBit: number,
  ) {}

  static withRoom<C extends Codec>(codec: C, length: number): Builder<C> {
    const byteCount = Math.ceil((length * codec.bits) / 8)
    if (byteCount > MAX_BYTES)
      throw new PolymericError('limit_exceeded', 'a packed sequence holds at most 4 GiB')
    return new Builder(codec, { bytes: new Uint8Array(byteCount + 1), usedBits: 0 }, 0)
  }

  /** A builder that already holds `start`: in place, if nothing follows it in its storage and there is room. */
  static extending<C extends Codec>(start: Packed<C>, added: number): Builder<C> {
    const { codec, length, storage, firstBit } = open(start)
    const end = firstBit + length * codec.bits
    const fits = end + added * codec.bits <= (storage.bytes.length - 1) * 8
    if (end === storage.usedBits && fits) return new Builder(codec, storage, firstBit)
    const ample = Math.min(length * GROWTH, Math.floor((MAX_BYTES * 8) / codec.bits))
    return Builder.withRoom(codec, Math.max(length + added, ample)).add(start)
  }

  /** Adds packed symbols from a region of the workbench. */
  addBits(source: number, count: number): void {
    const { storage } = this
    workbench().storeBits(source, count * this.codec.bits, storage.bytes, storage.usedBits)
    storage.usedBits += count * this.codec.bits
  }

  /** Adds primary codes, one to a byte, from a region of the workbench. */
  addCodes(source: number, count: number): void {
    const { kernel, bits } = workbench()
    kernel.pack(source, bits, count, this.codec.bits)
    this.addBits(bits, count)
  }

  add(sequence: Packed<C>): this {
    requireSameCodec(this.codec, sequence.codec)
    const { bits } = workbench()
    forBlocks(sequence.length, BLOCK, (start, count) => {
      open(sequence).loadBits(start, count, bits)
      this.addBits(bits, count)
    })
    return this
  }

  finish(): PackedValue<C> {
    const { codec, storage, firstBit } = this
    return new PackedValue(codec, (storage.usedBits - firstBit) / codec.bits, storage, firstBit)
  }
}

export const joined = <C extends Codec>(codec: C, parts: readonly Packed<C>[]): PackedValue<C> =>
  parts
    .reduce(
      (builder, part) => builder.add(part),
      Builder.withRoom(
        codec,
        parts.reduce((sum, part) => sum + part.length, 0),
      ),
    )
    .finish()

/** Bytes that `load` brings to the workbench's `codes`, a block at a time. */
export interface BlockSource {
  readonly length: number
  /** Less than a `BLOCK`, where loading needs the room. */
  readonly blockLength?: number
  readonly load: (start: number, count: number) => void
}

export const codesIn = (sequence: Packed): BlockSource => ({
  length: sequence.length,
  load: (start, count) => open(sequence).loadCodes(start, count),
})

/** The sequence of the codes that `map` gives for some bytes; or the index of the first that it has none for. */
export function packMapped<C extends Codec>(
  source: BlockSource,
  map: ByteMap,
  codec: C,
): Either<number, Packed<C>> {
  const { length, blockLength = BLOCK } = source
  const bench = workbench()
  const builder = Builder.withRoom(codec, length)
  for (let start = 0; start < length; start += blockLength) {
    const count = Math.min(blockLength, length - start)
    source.load(start, count)
    const mapped = bench.lookUp(map, bench.codes, count)
    if (mapped < count) return left(start + mapped)
    builder.addCodes(bench.codes, count)
  }
  return right(builder.finish())
}
