import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { basesOf } from '../../sequence/nucleotides.js'
import { Dna, IupacDna } from '../codec/built-in.js'
import { requireSameCodec } from '../codec/codec.js'
import { dual } from '../dual.js'
import { type MismatchedLength, mismatchedLength } from '../errors.js'
import { BLOCK, workbench } from '../simd/workbench.js'
import { Builder } from './builder.js'
import { packLetters } from './make.js'
import { forBlocks, open, type Packed } from './value.js'

function combined(
  first: Packed<IupacDna>,
  second: Packed<IupacDna>,
  operation: 'or' | 'and',
): Either<MismatchedLength, Packed<IupacDna>> {
  requireSameCodec(IupacDna, first.codec)
  requireSameCodec(IupacDna, second.codec)
  if (first.length !== second.length) return left(mismatchedLength(first.length, second.length))
  const { heap, bits, spare } = workbench()
  const builder = Builder.withRoom(IupacDna, first.length)
  forBlocks(first.length, BLOCK, (start, count) => {
    open(first).loadBits(start, count, bits)
    open(second).loadBits(start, count, spare)
    for (let byte = 0; byte < count / 2; byte++) {
      if (operation === 'or') heap[bits + byte]! |= heap[spare + byte]!
      else heap[bits + byte]! &= heap[spare + byte]!
    }
    builder.addBits(bits, count)
  })
  return right(builder.finish())
}

/** At each position, the bases that either sequence allows. */
export const or: {
  (first: Packed<IupacDna>, second: Packed<IupacDna>): Either<MismatchedLength, Packed<IupacDna>>
  (second: Packed<IupacDna>): (first: Packed<IupacDna>) => Either<MismatchedLength, Packed<IupacDna>>
} = /* @__PURE__ */ dual(2, (first: Packed<IupacDna>, second: Packed<IupacDna>) =>
  combined(first, second, 'or'),
)

/** At each position, the bases that both sequences allow; a gap where there is none. */
export const and: {
  (first: Packed<IupacDna>, second: Packed<IupacDna>): Either<MismatchedLength, Packed<IupacDna>>
  (second: Packed<IupacDna>): (first: Packed<IupacDna>) => Either<MismatchedLength, Packed<IupacDna>>
} = /* @__PURE__ */ dual(2, (first: Packed<IupacDna>, second: Packed<IupacDna>) =>
  combined(first, second, 'and'),
)

/**
 * Whether `other` has the pattern's length and, at each position, only bases that the pattern allows.
 * This is no search for a substring.
 */
export const contains: {
  (pattern: Packed<IupacDna>, other: Packed<IupacDna | Dna>): boolean
  (other: Packed<IupacDna | Dna>): (pattern: Packed<IupacDna>) => boolean
} = /* @__PURE__ */ dual(2, (pattern: Packed<IupacDna>, other: Packed<IupacDna | Dna>) => {
  requireSameCodec(IupacDna, pattern.codec)
  const isPlain = other.codec.name === Dna.name
  if (!isPlain) requireSameCodec(IupacDna, other.codec)
  if (pattern.length !== other.length) return false
  for (let index = 0; index < pattern.length; index++) {
    const code = open(other).codeAt(index)
    if ((isPlain ? 8 >> code : code) & ~open(pattern).codeAt(index)) return false
  }
  return true
})

/** Every sequence of bases that a pattern stands for, one at a time, in alphabetical order. A gap leaves none. */
export function* expand(pattern: Packed<IupacDna>): IterableIterator<Packed<Dna>> {
  requireSameCodec(IupacDna, pattern.codec)
  const first = Array.from({ length: 16 }, (_, set) => basesOf(set)[0])
  const letters = Array.from({ length: pattern.length }, (_, index) => first[open(pattern).codeAt(index)])
  if (letters.includes(undefined)) return
  // Counts like an odometer: the last position that has a further base takes it, and those after it start over.
  for (let index = 0; index >= 0;) {
    yield packLetters(letters.join(''), Dna)
    for (index = letters.length - 1; index >= 0; index--) {
      const choices = basesOf(open(pattern).codeAt(index))
      const next = choices[choices.indexOf(letters[index]!) + 1]
      letters[index] = next ?? choices[0]
      if (next) break
    }
  }
}
