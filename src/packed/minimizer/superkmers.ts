import { requireInteger } from '../../error.js'
import { baseCodes, NOT_A_BASE } from '../../sequence/nucleotides.js'
import type { NucleicStrand } from '../../sequence/operations.js'
import { Dna } from '../codec/built-in.js'
import { codeMapOf } from '../codec/tables.js'
import { reverse } from '../kmer/operations.js'
import { DEFAULT_K, type Kmer, kmerOf, MAX_K } from '../kmer/value.js'
import { lettersOf } from '../letters.js'
import type { Region } from '../regions.js'
import { SlidingMinimizer } from './sliding.js'

/** A minimizer is held in two 32-bit words. */
export const MAX_M = 32

/**
 * The sizes of super-k-mers.
 *
 * @category K-mers
 */
export interface SuperkmerOptions<M extends number = number> {
  /** The length of a window; by default 31. */
  readonly k?: number | undefined
  /** The length of a minimizer: below k, and at most 32. By default two fifths of k, rounded up. */
  readonly m?: M | undefined
}

/** Steps through the longest runs of windows that share a minimizer. Its fields describe the current one. */
export class SuperkmerScanner {
  readonly k: number
  readonly m: number
  start = 0
  end = 0
  /** The two words of the minimizer's integer, with the first base highest. */
  low = 0
  high = 0
  readonly #sliding: SlidingMinimizer
  #letters: Uint8Array = new Uint8Array()
  #position = 0
  /** Whether the window that ends at `position` is still to open a run. */
  #isPending = false

  constructor({ k = DEFAULT_K, m }: SuperkmerOptions = {}) {
    this.k = requireInteger('k', k, 2, MAX_K)
    const most = Math.min(k - 1, MAX_M)
    this.m = requireInteger('m', m ?? Math.min(Math.ceil(k / 2.5), most), 1, most)
    const partners = codeMapOf(Dna, 'complement')
    this.#sliding = new SlidingMinimizer(
      { k: this.m, bits: Dna.bits, order: 'alphabetical', partners },
      k - this.m + 1,
    )
  }

  get value(): bigint {
    return (BigInt(this.high) << 32n) | BigInt(this.low)
  }

  load(letters: Uint8Array): void {
    this.#letters = letters
    this.#position = 0
    this.#isPending = false
    this.#sliding.reset()
  }

  /** Moves to the next super-k-mer, if there is one. */
  advance(): boolean {
    const sliding = this.#sliding
    const letters = this.#letters
    while (!this.#isPending) {
      if (this.#position >= letters.length) return false
      this.#isPending = this.#step()
    }
    this.start = this.#position - this.k
    this.low = sliding.rankWord(0)
    this.high = sliding.rankWord(1)
    do {
      this.end = this.#position
      this.#isPending = this.#position < letters.length && this.#step()
    } while (this.#isPending && sliding.rankWord(0) === this.low && sliding.rankWord(1) === this.high)
    return true
  }

  /** Takes one letter, and tells whether it ends a window of bases. */
  #step(): boolean {
    const code = baseCodes()[this.#letters[this.#position++]!]!
    if (code !== NOT_A_BASE) return this.#sliding.push(code)
    this.#sliding.reset()
    return false
  }
}

/**
 * A longest run of consecutive k-mers that have the same minimizer.
 *
 * @category K-mers
 */
export interface Superkmer<M extends number = number> extends Region {
  /** In canonical form. */
  readonly minimizer: Kmer<Dna, M>
}

function* superkmersOf<M extends number>(scanner: SuperkmerScanner): IterableIterator<Superkmer<M>> {
  while (scanner.advance()) {
    const { start, end, m, value } = scanner
    yield { start, end, minimizer: reverse(kmerOf(Dna, m as M, value)) }
  }
}

/**
 * Cuts a sequence into super-k-mers, which overlap by k - 1 bases. Here a window's minimizer is its
 * **alphabetically** least canonical m-mer, as in other tools. Case is ignored, U is T, and a window that holds any
 * other letter is in no super-k-mer.
 *
 * @category K-mers
 */
export function findSuperkmers<M extends number = number>(
  sequence: NucleicStrand | string,
  options?: SuperkmerOptions<M>,
): IterableIterator<Superkmer<NoInfer<M>>> {
  const scanner = new SuperkmerScanner(options)
  scanner.load(lettersOf(sequence))
  return superkmersOf(scanner)
}
