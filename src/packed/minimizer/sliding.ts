import { finishHash, mixWord } from '../hash.js'

/** An integer of k symbols in 32-bit words, the lowest first, that symbols are shifted through. */
class Register {
  readonly words: Uint32Array
  private readonly topBit: number
  private readonly lastWordMask: number

  constructor(
    k: number,
    private readonly bits: number,
  ) {
    this.words = new Uint32Array(Math.ceil((k * bits) / 32))
    this.topBit = (k - 1) * bits
    this.lastWordMask = -1 >>> ((-k * bits) & 31)
  }

  pushLow(code: number): void {
    const { words, bits } = this
    const last = words.length - 1
    for (let word = last; word > 0; word--)
      words[word] = (words[word]! << bits) | (words[word - 1]! >>> (32 - bits))
    words[0] = (words[0]! << bits) | code
    words[last]! &= this.lastWordMask
  }

  pushHigh(code: number): void {
    const { words, bits, topBit } = this
    const last = words.length - 1
    for (let word = 0; word < last; word++)
      words[word] = (words[word]! >>> bits) | (words[word + 1]! << (32 - bits))
    words[last]! >>>= bits
    words[topBit >> 5]! |= code << (topBit & 31)
    if (topBit >> 5 < last) words[last]! |= code >>> (32 - (topBit & 31))
  }
}

function isLess(first: Uint32Array, second: Uint32Array, secondStart: number): boolean {
  let word = first.length - 1
  while (word > 0 && first[word] === second[secondStart + word]) word--
  return first[word]! < second[secondStart + word]!
}

export interface Ranking {
  readonly k: number
  readonly bits: number
  /** `alphabetical` puts the first symbol in the highest bits; the others put it in the lowest. */
  readonly order: 'colex' | 'alphabetical' | 'hash'
  /** Each code's partner, to rank a k-mer by its canonical form. */
  readonly partners: Uint8Array | undefined
}

/** Room for the candidates of a usual window; it doubles for a run of rising or equal ranks. */
const FIRST_CAPACITY = 64

/**
 * The least of the last `window` k-mers, in constant time for each symbol. It queues the k-mers that may yet become
 * the least: those with no lesser one after them. Of equals, the first wins.
 */
export class SlidingMinimizer {
  private readonly forward: Register
  private readonly reverse: Register
  private readonly hashed = new Uint32Array(1)
  private readonly rankWords: number
  private ranks: Uint32Array
  private positions = new Float64Array(FIRST_CAPACITY)
  private head = 0
  private tail = 0
  private pushed = 0

  constructor(
    private readonly ranking: Ranking,
    private readonly window: number,
  ) {
    this.forward = new Register(ranking.k, ranking.bits)
    this.reverse = new Register(ranking.k, ranking.bits)
    this.rankWords = ranking.order === 'hash' ? 1 : this.forward.words.length
    this.ranks = new Uint32Array(FIRST_CAPACITY * this.rankWords)
  }

  /** Where the least k-mer starts, in symbols since `reset`. */
  get position(): number {
    return this.positions[this.head]!
  }

  /** One 32-bit word of the least k-mer's rank, the lowest first. */
  rankWord(word: number): number {
    return word < this.rankWords ? this.ranks[this.head * this.rankWords + word]! : 0
  }

  get rank(): bigint {
    let rank = 0n
    for (let word = this.rankWords - 1; word >= 0; word--) rank = (rank << 32n) | BigInt(this.rankWord(word))
    return rank
  }

  reset(): void {
    this.head = this.tail = this.pushed = 0
  }

  /** Takes the next symbol, and tells whether a whole window has been seen. */
  push(code: number): boolean {
    const rank = this.roll(code)
    const position = ++this.pushed - this.ranking.k
    if (position < 0) return false
    const { rankWords } = this
    while (this.tail > this.head && isLess(rank, this.ranks, (this.tail - 1) * rankWords)) this.tail--
    // Nothing leaves an endless window, so only the least need be kept.
    if (this.window === Infinity && this.tail > this.head) return false
    if (this.tail === this.positions.length) this.makeRoom()
    for (let word = 0; word < rankWords; word++) this.ranks[this.tail * rankWords + word] = rank[word]!
    this.positions[this.tail++] = position
    if (this.position <= position - this.window) this.head++
    return position + 1 >= this.window
  }

  private roll(code: number): Uint32Array {
    const { forward, reverse } = this
    const { k, order, partners } = this.ranking
    if (order === 'alphabetical') forward.pushLow(code)
    else forward.pushHigh(code)
    let { words } = forward
    if (partners) {
      if (order === 'alphabetical') reverse.pushHigh(partners[code]!)
      else reverse.pushLow(partners[code]!)
      if (isLess(reverse.words, words, 0)) words = reverse.words
    }
    if (order !== 'hash') return words
    let state = 0
    for (let word = 0; word < words.length; word++) state = mixWord(state, words[word]!)
    this.hashed[0] = finishHash(state, k)
    return this.hashed
  }

  private makeRoom(): void {
    const { head, tail, rankWords, ranks, positions } = this
    if (head < tail / 2) {
      this.ranks = new Uint32Array(2 * ranks.length)
      this.positions = new Float64Array(2 * positions.length)
    }
    this.ranks.set(ranks.subarray(head * rankWords))
    this.positions.set(positions.subarray(head))
    this.tail -= head
    this.head = 0
  }
}
