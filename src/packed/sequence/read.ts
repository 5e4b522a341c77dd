import { invalidArgument, requireInteger } from '../../error.js'
import type { Codec, LetterOf } from '../codec/codec.js'
import { dual } from '../dual.js'
import { type Kmer, kmerOf, requireK } from '../kmer/value.js'
import { joined } from './builder.js'
import { open, type Packed } from './value.js'

/** The letters. */
export function toString(sequence: Packed): string {
  return sequence.toString()
}

/** Whether there is no symbol. */
export function isEmpty(sequence: Packed): boolean {
  return sequence.length === 0
}

const holds = ({ length }: Packed, index: number): boolean =>
  Number.isInteger(index) && index >= 0 && index < length

/** The letter at an index, if there is one. */
export const get: {
  <C extends Codec>(sequence: Packed<C>, index: number): LetterOf<C> | undefined
  (index: number): <C extends Codec>(sequence: Packed<C>) => LetterOf<C> | undefined
} = /* @__PURE__ */ dual(2, (sequence: Packed, index: number) =>
  holds(sequence, index) ? open(sequence).letterAt(index) : undefined,
)

/** The letter at an index. Throws if there is none. */
export const nth: {
  <C extends Codec>(sequence: Packed<C>, index: number): LetterOf<C>
  (index: number): <C extends Codec>(sequence: Packed<C>) => LetterOf<C>
} = /* @__PURE__ */ dual(2, (sequence: Packed, index: number) => {
  if (holds(sequence, index)) return open(sequence).letterAt(index)
  throw invalidArgument(`a sequence of length ${sequence.length} has no index ${index}`)
})

/** The symbols from `start` up to `end`, without a copy. Throws if the range is not within the sequence. */
export const slice: {
  <C extends Codec>(sequence: Packed<C>, start: number, end?: number): Packed<C>
  (start: number, end?: number): <C extends Codec>(sequence: Packed<C>) => Packed<C>
} = /* @__PURE__ */ dual(2, (sequence: Packed, start: number, end: number = sequence.length) => {
  requireInteger('start', start, 0, sequence.length)
  return open(sequence).view(start, requireInteger('end', end, start, sequence.length))
})

/** The same symbols in memory of their own, so that a small slice does not keep a genome alive. */
export function copy<C extends Codec>(sequence: Packed<C>): Packed<C> {
  return joined(sequence.codec, [sequence])
}

/** The letters from last to first. */
export function* backwards<C extends Codec>(sequence: Packed<C>): IterableIterator<LetterOf<C>> {
  for (let index = sequence.length - 1; index >= 0; index--) yield open(sequence).letterAt(index)
}

function* views(sequence: Packed, size: number, step: number): IterableIterator<Packed> {
  for (let end = size; end <= sequence.length; end += step) yield open(sequence).view(end - size, end)
}

/** Every run of `size` symbols, one step apart, as slices. */
export const windows: {
  <C extends Codec>(sequence: Packed<C>, size: number): IterableIterator<Packed<C>>
  (size: number): <C extends Codec>(sequence: Packed<C>) => IterableIterator<Packed<C>>
} = /* @__PURE__ */ dual(2, (sequence: Packed, size: number) =>
  views(sequence, requireInteger('size', size, 1), 1),
)

/** Runs of `size` symbols that do not overlap, as slices. A shorter tail is dropped. */
export const chunks: {
  <C extends Codec>(sequence: Packed<C>, size: number): IterableIterator<Packed<C>>
  (size: number): <C extends Codec>(sequence: Packed<C>) => IterableIterator<Packed<C>>
} = /* @__PURE__ */ dual(2, (sequence: Packed, size: number) =>
  views(sequence, requireInteger('size', size, 1), size),
)

function* slide(sequence: Packed, k: number): IterableIterator<Kmer> {
  const { codec, length } = sequence
  const bits = BigInt(codec.bits)
  const top = BigInt(k - 1) * bits
  let value = 0n
  for (let index = 0; index < length; index++) {
    value = (value >> bits) | (BigInt(open(sequence).codeAt(index)) << top)
    if (index >= k - 1) yield kmerOf(codec, k, value)
  }
}

/** The k-mers of a window that slides one symbol at a time. `Polymer.kmers` cuts chunks that do not overlap. */
export const kmers: {
  <C extends Codec, K extends number>(sequence: Packed<C>, k: K): IterableIterator<Kmer<C, K>>
  <K extends number>(k: K): <C extends Codec>(sequence: Packed<C>) => IterableIterator<Kmer<C, K>>
} = /* @__PURE__ */ dual(2, (sequence: Packed, k: number) => slide(sequence, requireK(k)))
