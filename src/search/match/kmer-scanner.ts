import type { Kernel } from '../../kernel/kernel.js'
import type { SearchExports } from '../../kernel/search.js'
import { findKmer, idAt, type KmerSet } from './kmer-set.js'
import { mayHold, siftAll } from './kmer-sieve.js'
import { agreeing, setInRow } from '../query/packed-bases.js'
import type { Stream, StreamViews } from './stream.js'

/** A run is measured this far at most, since one that ends early would waste the rest. */
const LONGEST_RUN = 256

/** The kernel reads a sieve several times faster than JavaScript does, but each thread must have its own copy. */
const MAX_COPIED_SIEVE_BYTES = 2 ** 23

/** Where more than this share of records hit, as when reads are of the genome in the set, sifting them is a waste. */
const COMMON_SHARE = 0.75

/** Finds the members of one set of k-mers in the stream. */
export class KmerScanner {
  private readonly kernel: SearchExports
  /** The kernel's copy of the sieve, if it has one. */
  readonly #sieveAt: number | undefined
  /** After `#sift`, the stream's `hashes` hold 0 for each stride of windows from here on that may have a member. */
  #from = 0
  /** Where the member that `#next` found starts in the index. */
  #member = 0
  /** Judged by the tile before. */
  #areHitsCommon = false

  constructor(
    kernel: Kernel<SearchExports>,
    private readonly stream: Stream,
    private readonly index: KmerSet,
    /** Stands for the forward strand in the table of patterns; the next one for the reverse. */
    private readonly pattern: number,
  ) {
    const { words } = index.sieve
    this.kernel = kernel.exports
    this.#sieveAt = words.byteLength <= MAX_COPIED_SIEVE_BYTES ? kernel.store(words) : undefined
  }

  /** Marks the records with a hit that starts from `from` up to `to`. */
  mark(records: number, from: number, to: number): void {
    const { views } = this.stream
    const marked = this.#areHitsCommon
      ? this.#markEach(views, records, from, to)
      : this.#markSifted(views, records, from, to)
    this.#areHitsCommon = marked > COMMON_SHARE * records
  }

  /** Tries each record's first window before it sifts the rest. Gives how many it marked. */
  #markEach(views: StreamViews, records: number, from: number, to: number): number {
    const { bounds, marks } = views
    let marked = 0
    for (let record = 0; record < records; record++) {
      const window = Math.max(from, bounds[record]!)
      const end = Math.min(to, bounds[record + 1]! - this.index.k + 1)
      if (marks[record] || window >= end) continue
      if (this.#search(views, window, window + 1, true) > window) {
        this.#sift(views, window, end)
        if (this.#next(views, window + 1, end) >= end) continue
      }
      marks[record] = 1
      marked++
    }
    return marked
  }

  /** Sifts the whole tile, and visits only the records in which a sample passed. Gives how many it marked. */
  #markSifted(views: StreamViews, records: number, from: number, to: number): number {
    const { bounds, marks, hashes } = views
    const { k, sieve } = this.index
    const absentAt = hashes.byteOffset
    const limit = Math.min(to, bounds[records]! - k + 1)
    this.#sift(views, from, limit)
    let marked = 0
    for (let window = from, record = 0; window < limit; window = bounds[++record]!) {
      const sample = this.kernel.nextPassed(absentAt, ((window - from) / sieve.stride) | 0)
      window = Math.max(window, from + sample * sieve.stride)
      if (window >= limit) break
      while (bounds[record + 1]! <= window) record++
      const end = Math.min(to, bounds[record + 1]! - k + 1)
      if (marks[record] || this.#next(views, window, end) >= end) continue
      marks[record] = 1
      marked++
    }
    return marked
  }

  /** Lists the hits that start from `from` up to `to`. */
  list(records: number, from: number, to: number): void {
    const { views } = this.stream
    const { bounds } = views
    this.#sift(views, from, Math.min(to, bounds[records]! - this.index.k + 1))
    for (let record = 0; record < records; record++) {
      const end = Math.min(to, bounds[record + 1]! - this.index.k + 1)
      let window = Math.max(from, bounds[record]!)
      while ((window = this.#next(views, window, end)) < end) window = this.#listRun(views, window, end)
    }
  }

  #sift({ hashes }: StreamViews, from: number, to: number): void {
    const { sieve } = this.index
    const { stride, gramLength, shift } = sieve
    const count = Math.max(0, Math.ceil((to - from) / stride))
    const first = from + stride - 1
    this.#from = from
    if (this.#sieveAt === undefined) {
      this.kernel.hashEvery(first, stride, count, gramLength, hashes.byteOffset)
      siftAll(sieve, hashes, count)
      hashes[count] = 0
    } else this.kernel.siftEvery(first, stride, count, gramLength, this.#sieveAt, shift, hashes.byteOffset)
  }

  /** The first window from `window` up to `end` that is a member, or `end`. */
  #next(views: StreamViews, window: number, end: number): number {
    const { stride } = this.index.sieve
    const absent = views.hashes
    let sample = ((window - this.#from) / stride) | 0
    for (let first = this.#from + sample * stride; first < end; first += stride, sample++) {
      if (absent[sample] !== 0) continue
      const last = Math.min(first + stride, end)
      const found = this.#search(views, Math.max(first, window), last, absent[sample + 1] === 0)
      if (found < last) return found
    }
    return end
  }

  /** The same among windows whose shared gram has passed. Unless a hit is likely, more grams are tried first. */
  #search({ packed }: StreamViews, window: number, end: number, isLikely: boolean): number {
    const { index, kernel } = this
    const { k, strand } = index
    for (; window < end; window++, isLikely = false) {
      if (!isLikely && (window = this.#skipAbsent(window, end)) >= end) break
      const nonBase = kernel.endOfBases(window, window + k)
      if (nonBase < window + k) window = nonBase
      else if ((this.#member = findKmer(index, packed, window, kernel.hashAt(window, k), strand)) >= 0)
        return window
    }
    return end
  }

  /** An absent gram rules out the windows up to its start. The sample has tried this window's last gram. */
  #skipAbsent(window: number, end: number): number {
    const { sieve } = this.index
    for (let offset = sieve.stride >> 1; window < end;) {
      if (!mayHold(sieve, this.kernel.hashAt(window + offset, sieve.gramLength))) {
        window += offset + 1
        offset = sieve.stride - 1
      } else if (offset === 0) break
      else offset >>= 2
    }
    return window
  }

  /**
   * Lists the hit at `window`, and those after it that are its neighbours in the source too, which need no
   * look in the table. Gives the first window that is not listed.
   */
  #listRun({ packed }: StreamViews, window: number, end: number): number {
    const { index, kernel } = this
    const { k, bases, firsts, strand } = index
    const member = this.#member
    const isForward = (step: number): boolean =>
      agreeing(packed, window + step, bases, member - step, k, false) === k
    const isReverse = strand === 'reverse' || !isForward(0)
    const next = window + k

    let more = Math.min(end - window - 1, isReverse ? member : Infinity, LONGEST_RUN)
    more = setInRow(firsts, isReverse ? member - 1 : member + 1, more, isReverse)
    more = agreeing(packed, next, bases, isReverse ? member - more : member + k, more, isReverse)
    more = kernel.endOfBases(next, next + more) - next
    if (isReverse && strand === 'both' && k % 2 === 0) {
      // A palindrome is a forward hit, and so ends the run.
      for (let step = 1; step <= more; step++) if (isForward(step)) more = step - 1
    }
    kernel.reportRun(
      this.pattern + Number(isReverse),
      window,
      k,
      idAt(index, member),
      isReverse ? -1 : 1,
      more + 1,
    )
    return window + more + 1
  }
}
