import { invalidArgument, orThrow, requireInteger } from '../error.js'
import { Alphabets } from './alphabets.js'
import type { Valid } from './polymeric.js'
import { DnaStrand } from './strands.js'
import { asciiBuffer, asciiText } from './text.js'

/**
 * How much random DNA to make.
 *
 * @category Sequences
 */
export interface RandomDnaOptions {
  /** The number of sequences. */
  readonly count: number
  /** The number of letters in each. */
  readonly length: number
  /** Any whole number. The same one gives the same sequences on every machine; with none, each run differs. */
  readonly seed?: number | undefined
}

const BASES_PER_WORD = 16

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits))

/** Spreads every bit of a word over all of it, so that near seeds give unrelated streams. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return word ^ (word >>> 16)
}

/** An endless run of uniform `a`, `t`, `g` and `c` from xoshiro128**. How it is cut into calls changes nothing. */
export function randomBases({ count, length, seed }: RandomDnaOptions): (into: Uint8Array) => void {
  requireInteger('count', count, 0)
  requireInteger('length', length, 0)
  seed ??= Math.floor(Math.random() * Number.MAX_SAFE_INTEGER)
  if (!Number.isSafeInteger(seed)) throw invalidArgument(`seed must be a whole number, not ${seed}`)

  const letters = Uint8Array.from('atgc', (letter) => letter.charCodeAt(0))
  const state = new Int32Array(4)
  state[0] = scramble((seed | 0) + 0x9e3779b9)
  state[1] = scramble((Math.floor(seed / 2 ** 32) ^ state[0]) + 0x9e3779b9)
  state[2] = scramble(state[1] + 0x9e3779b9)
  state[3] = scramble(state[2] + 0x9e3779b9)
  const nextWord = (): number => {
    const second = state[1]!
    state[2]! ^= state[0]!
    state[3]! ^= second
    state[1]! ^= state[2]!
    state[0]! ^= state[3]!
    state[2]! ^= second << 9
    state[3] = rotate(state[3]!, 11)
    return Math.imul(rotate(Math.imul(second, 5), 7), 9)
  }

  const unused = new Int32Array(2)
  return (into) => {
    let [word, left] = [unused[0]!, unused[1]!]
    for (let i = 0; i < into.length; i++, left--, word >>= 2) {
      if (left === 0) {
        word = nextWord()
        left = BASES_PER_WORD
      }
      into[i] = letters[word & 3]!
    }
    unused[0] = word
    unused[1] = left
  }
}

/**
 * Strands of uniform `a`, `t`, `g` and `c`, made one at a time: `const [read] = randomDna({ count: 1, length: 150 })`.
 *
 * @category Sequences
 */
export function randomDna(options: RandomDnaOptions): IterableIterator<Valid<DnaStrand>> {
  const fill = randomBases(options)
  return (function* () {
    for (let made = 0; made < options.count; made++) {
      const bytes = asciiBuffer(options.length)
      fill(bytes)
      yield orThrow(DnaStrand.make(asciiText(bytes)).validate(Alphabets.dna.common))
    }
  })()
}
