import { MaskedDna } from '../codec/built-in.js'
import { type Codec, type Complementary, type Maskable, requireSameCodec } from '../codec/codec.js'
import { codeMapOf, tablesOf } from '../codec/tables.js'
import { type ByteMap, byteMapOf } from '../simd/byte-map.js'
import { BLOCK, workbench } from '../simd/workbench.js'
import { Builder } from './builder.js'
import { forBlocks, open, type Packed } from './value.js'

const NIBBLE_BITS = 4

function byteMapFor(codec: Codec, results: Uint8Array): ByteMap {
  const { letters } = tablesOf(codec)
  return byteMapOf(codec, results, (code) => (letters[code] ? results[code] : undefined))
}

function mapped<C extends Codec>(sequence: Packed<C>, map: ByteMap): Packed<C> {
  const bench = workbench()
  const builder = Builder.withRoom(sequence.codec, sequence.length)
  forBlocks(sequence.length, BLOCK, (start, count) => {
    open(sequence).loadCodes(start, count)
    bench.lookUp(map, bench.codes, count)
    builder.addCodes(bench.codes, count)
  })
  return builder.finish()
}

/** Each nibble with its symbols mapped and in the opposite order. */
function mirroredNibbles(bits: number, results: Uint8Array): Uint8Array {
  return new Uint8Array(2 ** NIBBLE_BITS).map((_, nibble) => {
    let mirrored = 0
    for (let shift = 0; shift < NIBBLE_BITS; shift += bits) {
      mirrored = (mirrored << bits) | results[(nibble >> shift) & ((1 << bits) - 1)]!
    }
    return mirrored
  })
}

function mirrored<C extends Codec>(sequence: Packed<C>, results: Uint8Array): Packed<C> {
  const { codec, length } = sequence
  const bench = workbench()
  const { kernel, bits, codes, spare } = bench
  const builder = Builder.withRoom(codec, length)
  if (NIBBLE_BITS % codec.bits !== 0) {
    forBlocks(length, BLOCK, (done, count) => {
      open(sequence).loadCodes(length - done - count, count)
      kernel.reverseBytes(codes, spare, count)
      bench.lookUp(byteMapFor(codec, results), spare, count)
      builder.addCodes(spare, count)
    })
    return builder.finish()
  }
  // No symbol straddles two nibbles, so the bytes need not be unpacked.
  const nibbles = mirroredNibbles(codec.bits, results)
  forBlocks(length, (BLOCK * 8) / codec.bits, (done, count) => {
    const byteCount = Math.ceil((count * codec.bits) / 8)
    const padding = byteCount * 8 - count * codec.bits
    open(sequence).loadBits(length - done - count, count, bits)
    kernel.reverseBytes(bits, spare, byteCount)
    bench.swapNibbles(nibbles, spare, byteCount)
    if (padding > 0) kernel.dropBits(spare, byteCount, padding)
    builder.addBits(spare, count)
  })
  return builder.finish()
}

/** The symbols in the opposite order. */
export function reverse<C extends Codec>(sequence: Packed<C>): Packed<C> {
  return mirrored(sequence, tablesOf(sequence.codec).primary)
}

/** Each symbol's partner, in the same order. */
export function complement<C extends Codec & Complementary>(sequence: Packed<C>): Packed<C> {
  return mapped(sequence, byteMapFor(sequence.codec, codeMapOf(sequence.codec, 'complement')))
}

/** The sequence as the other strand reads. */
export function reverseComplement<C extends Codec & Complementary>(sequence: Packed<C>): Packed<C> {
  return mirrored(sequence, codeMapOf(sequence.codec, 'complement'))
}

/** Every symbol in its masked form, which the built-in codecs print in lower case. */
export function mask<C extends Codec & Maskable>(sequence: Packed<C>): Packed<C> {
  return mapped(sequence, byteMapFor(sequence.codec, codeMapOf(sequence.codec, 'mask')))
}

/** Every symbol in its plain form. */
export function unmask<C extends Codec & Maskable>(sequence: Packed<C>): Packed<C> {
  return mapped(sequence, byteMapFor(sequence.codec, codeMapOf(sequence.codec, 'unmask')))
}

/** Every bit inverted: the bases change case, `?` and `!` change places, and gaps and pads stay. */
export function toggleCase(sequence: Packed<MaskedDna>): Packed<MaskedDna> {
  requireSameCodec(MaskedDna, sequence.codec)
  const { primary } = tablesOf(MaskedDna)
  return mapped(
    sequence,
    byteMapOf(MaskedDna, 'toggle', (code) => (code < 16 ? primary[code ^ 15] : undefined)),
  )
}
