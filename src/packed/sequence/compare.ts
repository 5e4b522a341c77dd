import type { Ordering } from 'fp-ts/lib/Ordering.js'
import { type Codec, requireSameCodec } from '../codec/codec.js'
import { finishHash, mixWord } from '../hash.js'
import { BLOCK, workbench } from '../simd/workbench.js'
import { forBlocks, open, type Packed } from './value.js'

let heapWords: Uint32Array | undefined

/** The workbench as 32-bit words; its regions start on whole ones. */
const words = (): Uint32Array => (heapWords ??= new Uint32Array(workbench().heap.buffer))

/** Brings a block to a region, and returns how many words it takes. */
function loadWords(sequence: Packed, start: number, count: number, target: number): number {
  open(sequence).loadBits(start, count, target)
  return Math.ceil((count * sequence.codec.bits) / 32)
}

/** Shorter first, then colexicographic as for k-mers: the last symbol decides first. */
export function compare<C extends Codec>(first: Packed<C>, second: Packed<NoInfer<C>>): Ordering {
  requireSameCodec(first.codec, second.codec)
  if (first.length !== second.length) return first.length < second.length ? -1 : 1
  const { bits, spare } = workbench()
  const heap = words()
  for (let end = first.length; end > 0; end -= BLOCK) {
    const count = Math.min(BLOCK, end)
    loadWords(first, end - count, count, bits)
    for (let word = loadWords(second, end - count, count, spare) - 1; word >= 0; word--) {
      const difference = heap[(bits >> 2) + word]! - heap[(spare >> 2) + word]!
      if (difference !== 0) return difference < 0 ? -1 : 1
    }
  }
  return 0
}

/** Whether two sequences have the same symbols. */
export function equals<C extends Codec>(first: Packed<C>, second: Packed<NoInfer<C>>): boolean {
  return compare(first, second) === 0
}

/** A 32-bit hash, the same for a sequence, a slice and a k-mer of the same symbols. */
export function hash(sequence: Packed): number {
  const { bits } = workbench()
  const heap = words()
  let state = 0
  forBlocks(sequence.length, BLOCK, (start, count) => {
    const wordCount = loadWords(sequence, start, count, bits)
    for (let word = 0; word < wordCount; word++) state = mixWord(state, heap[(bits >> 2) + word]!)
  })
  return finishHash(state, sequence.length)
}
