import { createSearchKernel } from '../../kernel/search.js'
import { lowestBit } from '../query/packed-bases.js'
import { PREFETCHED_HASHES } from './prefetch.js'

/** Stretches of a source and their hashes. They are lent until the next are asked for. */
export interface HashedStretches {
  readonly count: number
  readonly starts: Int32Array
  readonly hashes: Int32Array
}

/** The words of `marks` that a chunk may cover, which bounds the bases that are copied for it. */
const CHUNK_WORDS = 1024

/** Lists the positions that lie at a set bit or at most `reach` after one. */
class PositionLister {
  #word = 0
  /** The first position that has not been listed. */
  #next = 0

  constructor(
    private readonly marks: Int32Array,
    private readonly reach: number,
  ) {}

  get isDone(): boolean {
    return this.#word === this.marks.length
  }

  /** Stops after the word of marks that takes it past a chunk. */
  list(positions: Int32Array): number {
    const { marks, reach } = this
    const endWord = Math.min(marks.length, this.#word + CHUNK_WORDS)
    let word = this.#word
    let next = this.#next
    let count = 0
    for (; word < endWord && count < PREFETCHED_HASHES; word++) {
      for (let bits = marks[word]!; bits !== 0; bits &= bits - 1) {
        const mark = (word << 5) + lowestBit(bits)
        if (next < mark) next = mark
        while (next <= mark + reach) positions[count++] = next++
      }
    }
    this.#word = word
    this.#next = next
    return count
  }
}

/** Hashes each stretch of `length` bases that starts at a bit of `marks`, or at most `reach` after one. */
export function* hashStretches(
  bases: Int32Array,
  marks: Int32Array,
  length: number,
  reach: number,
): Generator<HashedStretches, void> {
  const kernel = createSearchKernel()
  const capacity = PREFETCHED_HASHES + 32 + reach
  const maxWords = 2 * CHUNK_WORDS + Math.ceil((length + reach) / 16) + 2
  const [startsAt, hashesAt] = [kernel.reserve(4 * capacity), kernel.reserve(4 * capacity)]
  const [copyAt, spareAt] = [kernel.reserve(4 * maxWords), kernel.reserve(4 * maxWords)]
  const starts = kernel.view(Int32Array, startsAt, capacity)
  const hashes = kernel.view(Int32Array, hashesAt, capacity)
  const copy = kernel.view(Int32Array, copyAt, maxWords)

  for (const lister = new PositionLister(marks, reach); !lister.isDone;) {
    const count = lister.list(starts)
    if (count === 0) continue
    const firstWord = starts[0]! >> 4
    const end = starts[count - 1]! + length
    copy.set(bases.subarray(firstWord, (end >> 4) + 1))
    kernel.exports.mirror(copyAt, end - 16 * firstWord, spareAt)
    kernel.exports.hashListed(startsAt, 16 * firstWord, count, length, hashesAt)
    yield { count, starts, hashes }
  }
}
