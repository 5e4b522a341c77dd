import { requireInteger } from '../../error.js'
import type { Codec, LetterOf, Reads } from '../codec/codec.js'
import { dual } from '../dual.js'
import { Builder, joined } from './builder.js'
import { from } from './make.js'
import { slice } from './read.js'
import { open, type Packed } from './value.js'

/** The sequence, then `tail`. Appending again and again takes linear time in all. */
export const append: {
  <C extends Codec>(sequence: Packed<C>, tail: Packed<NoInfer<C>>): Packed<C>
  <C extends Codec>(tail: Packed<C>): (sequence: Packed<C>) => Packed<C>
} = /* @__PURE__ */ dual(2, (sequence: Packed, tail: Packed) =>
  Builder.extending(sequence, tail.length).add(tail).finish(),
)

/** `head`, then the sequence. */
export const prepend: {
  <C extends Codec>(sequence: Packed<C>, head: Packed<NoInfer<C>>): Packed<C>
  <C extends Codec>(head: Packed<C>): (sequence: Packed<C>) => Packed<C>
} = /* @__PURE__ */ dual(2, (sequence: Packed, head: Packed) => joined(sequence.codec, [head, sequence]))

/** The sequence, then one letter. */
export const push: {
  <C extends Codec>(sequence: Packed<C>, letter: LetterOf<C>): Packed<C>
  <Letter extends string>(
    letter: Letter,
  ): <C extends Codec>(sequence: Packed<C> & Reads<C, Letter>) => Packed<C>
} = /* @__PURE__ */ dual(2, (sequence: Packed, letter: string) =>
  append(sequence, from([letter], sequence.codec)),
)

/** The sequence, then some letters. */
export const extend: {
  <C extends Codec>(sequence: Packed<C>, letters: Iterable<LetterOf<C>>): Packed<C>
  <Letter extends string>(
    letters: readonly Letter[],
  ): <C extends Codec>(sequence: Packed<C> & Reads<C, Letter>) => Packed<C>
} = /* @__PURE__ */ dual(2, (sequence: Packed, letters: Iterable<string>) =>
  append(sequence, from(letters, sequence.codec)),
)

/** At most the first `length` symbols, without a copy. */
export const truncate: {
  <C extends Codec>(sequence: Packed<C>, length: number): Packed<C>
  (length: number): <C extends Codec>(sequence: Packed<C>) => Packed<C>
} = /* @__PURE__ */ dual(2, (sequence: Packed, length: number) =>
  open(sequence).view(0, Math.min(requireInteger('length', length, 0), sequence.length)),
)

function replaced(sequence: Packed, start: number, end: number, ...replacement: Packed[]): Packed {
  const before = slice(sequence, 0, requireInteger('start', start, 0, sequence.length))
  const after = slice(sequence, requireInteger('end', end, start, sequence.length))
  return joined(sequence.codec, [before, ...replacement, after])
}

/** The sequence with `replacement` in place of the symbols from `start` up to `end`. */
export const splice: {
  <C extends Codec>(
    sequence: Packed<C>,
    start: number,
    end: number,
    replacement: Packed<NoInfer<C>>,
  ): Packed<C>
  <C extends Codec>(start: number, end: number, replacement: Packed<C>): (sequence: Packed<C>) => Packed<C>
} = /* @__PURE__ */ dual(4, replaced)

/** The sequence with `inserted` before the symbol at `index`. */
export const insert: {
  <C extends Codec>(sequence: Packed<C>, index: number, inserted: Packed<NoInfer<C>>): Packed<C>
  <C extends Codec>(index: number, inserted: Packed<C>): (sequence: Packed<C>) => Packed<C>
} = /* @__PURE__ */ dual(3, (sequence: Packed, index: number, inserted: Packed) =>
  replaced(sequence, requireInteger('index', index, 0, sequence.length), index, inserted),
)

/** The sequence without the symbols from `start` up to `end`. */
export const remove: {
  <C extends Codec>(sequence: Packed<C>, start: number, end: number): Packed<C>
  (start: number, end: number): <C extends Codec>(sequence: Packed<C>) => Packed<C>
} = /* @__PURE__ */ dual(3, (sequence: Packed, start: number, end: number) => replaced(sequence, start, end))
