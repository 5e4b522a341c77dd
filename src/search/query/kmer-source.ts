import { invalidArgument, PolymericError, requireInteger } from '../../error.js'
import { entropyOfCounts } from '../../packed/entropy/kmer.js'
import { sharedArray, withRoom } from '../shared-array.js'
import { QUERY_LIMITS } from './limits.js'
import { baseAt } from './packed-bases.js'

/** K-mers as windows on packed bases, so that those which overlap share their letters. Some may repeat. */
export interface KmerSource {
  readonly k: number
  /** Sixteen bases a word, the first in the lowest bits, in the code of `codeOf`. */
  readonly bases: Int32Array
  /** A bit for each base: whether a k-mer starts there. */
  readonly starts: Int32Array
  readonly length: number
  /** The bits set in `starts`. */
  readonly windows: number
  /** Whether the k-mers come from a canonical table, and so have no strand of their own. */
  readonly isCanonical: boolean
}

/** Two bits that tell the bases apart in either case, and give U the code of T. */
export const codeOf = (letter: number): number => (letter >> 1) & 3

/** The base of each code. A code's complement is `code ^ 2`. */
export const CODE_LETTERS = 'ACTG'

const IS_BASE = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number('ACGTUacgtu'.includes(String.fromCharCode(byte))),
)

/** A word is read at any base, so the one after the last must exist. */
const SPARE_WORDS = 2

export class KmerSourceBuilder {
  isCanonical = false
  #bases = sharedArray(Int32Array, SPARE_WORDS)
  #starts = sharedArray(Int32Array, SPARE_WORDS)
  #length = 0
  #windows = 0

  constructor(
    readonly k: number,
    private readonly minEntropy = 0,
  ) {
    requireInteger('k', k, 1, QUERY_LIMITS.k)
    if (!(minEntropy >= 0 && minEntropy <= 2)) {
      throw invalidArgument(`minEntropy must be a number from 0 to 2, not ${minEntropy}`)
    }
  }

  /** Adds the windows of `letters[start..end)`. */
  add(letters: Uint8Array, start = 0, end = letters.length): void {
    for (let from = start; from < end;) {
      let to = from
      while (to < end && IS_BASE[letters[to]!]) to++
      if (to - from >= this.k) this.#addRun(letters, from, to)
      from = to + 1
    }
  }

  finish(): KmerSource {
    const { k, isCanonical } = this
    return {
      k,
      bases: this.#bases,
      starts: this.#starts,
      length: this.#length,
      windows: this.#windows,
      isCanonical,
    }
  }

  /** Makes room for this many more bases. */
  reserve(bases: number): void {
    const length = this.#length + bases
    if (length > QUERY_LIMITS.kmerBases) {
      const reason = `a set of k-mers may span at most ${QUERY_LIMITS.kmerBases} bases, which is ${Math.floor(QUERY_LIMITS.kmerBases / this.k)} k-mers that do not overlap`
      throw new PolymericError('limit_exceeded', reason)
    }
    this.#bases = withRoom(this.#bases, (length >> 4) + SPARE_WORDS)
    this.#starts = withRoom(this.#starts, (length >> 5) + SPARE_WORDS)
  }

  /** Adds one k-mer, packed like `bases` and with its spare bits clear. Room for it must have been reserved. */
  addPacked(kmer: Int32Array): void {
    const bases = this.#bases
    const first = this.#length
    const shift = 2 * (first & 15)
    for (let word = 0, at = first >> 4; word < kmer.length; word++) {
      bases[at++]! |= kmer[word]! << shift
      bases[at]! |= (kmer[word]! >>> 1) >>> (31 - shift)
    }
    this.#length += this.k
    this.#markWindows(first)
  }

  #addRun(letters: Uint8Array, from: number, to: number): void {
    this.reserve(to - from)
    const bases = this.#bases
    const first = this.#length
    for (let index = from, at = first; index < to; index++, at++) {
      bases[at >> 4]! |= codeOf(letters[index]!) << (2 * at)
    }
    this.#length += to - from
    this.#markWindows(first)
  }

  /** Marks the windows of the last run, which starts at `first`, that are complex enough. */
  #markWindows(first: number): void {
    const starts = this.#starts
    const isComplex = this.minEntropy > 0 ? this.#complexityTest(first) : undefined
    let windows = 0
    for (let at = first, last = this.#length - this.k; at <= last; at++) {
      if (isComplex?.() === false) continue
      starts[at >> 5]! |= 1 << at
      windows++
    }
    this.#windows += windows
  }

  /** Each call judges the next window, starting with the one at `start`. */
  #complexityTest(start: number): () => boolean {
    const bases = this.#bases
    const counts = [0, 0, 0, 0]
    let end = start
    while (end < start + this.k - 1) counts[baseAt(bases, end++)]!++
    return () => {
      counts[baseAt(bases, end++)]!++
      const entropy = entropyOfCounts(counts[0]!, counts[1]!, counts[2]!, counts[3]!)
      counts[baseAt(bases, start++)]!--
      return entropy >= this.minEntropy
    }
  }
}
