import { Field, fieldOf, lengthOf } from '../../format/batch.js'
import { decodeLetters } from '../../format/bytes/encoding.js'
import type { HitRun } from '../select/runs.js'
import { NumberList, PIECE_BYTES } from './buffers.js'
import { HitCounter, type HitCounts } from './hit-counter.js'
import { otherStrand } from './reverse.js'

export interface KmerSetup {
  /** For each query that is a set, the number of its first k-mer among those of all sets; else -1. */
  readonly firstIds: readonly number[]
  readonly listsPositions: boolean
  /** Gives positions in the reverse complement of each record. */
  readonly reverses: boolean
}

export interface TallySetup {
  readonly queryCount: number
  readonly variants?: { readonly keepsCase: boolean } | undefined
  readonly kmers?: KmerSetup | undefined
}

export interface TallyPiece {
  readonly counts: HitCounts
  /** For each query that matched, the records by the text of their first match. */
  readonly variants: ReadonlyMap<number, ReadonlyMap<string, number>>
  /**
   * `-1 - number` begins each record. Every hit in it is the id of a k-mer, followed by `2 * start + strand` if
   * positions are listed.
   */
  readonly kmers: Float64Array
}

/** Counts hits by query, and by variant or k-mer if asked. Each thread has its own. */
export class Tallier {
  readonly #counter: HitCounter
  readonly #kmers = new NumberList()
  #variants = new Map<number, Map<string, number>>()

  constructor(private readonly setup: TallySetup) {
    const onFirst = setup.variants && ((run: HitRun, hit: number) => this.#addVariant(run, hit))
    this.#counter = new HitCounter(setup.queryCount, { onFirst })
  }

  get isFull(): boolean {
    return this.#kmers.length * Float64Array.BYTES_PER_ELEMENT >= PIECE_BYTES
  }

  add(run: HitRun): void {
    this.#counter.add(run)
    if (this.setup.kmers) this.#addKmers(run, this.setup.kmers)
  }

  /** All since the last call; lent until the next hit is added. */
  take(): TallyPiece {
    const piece = { counts: this.#counter.take(), variants: this.#variants, kmers: this.#kmers.view() }
    this.#variants = new Map()
    this.#kmers.clear()
    return piece
  }

  /** A variant is spelled on the query's strand, so that both strands add up. */
  #addVariant({ batch, index, hits }: HitRun, hit: number): void {
    const start = fieldOf(batch, index, Field.sequenceStart)
    let text = decodeLetters(batch.bytes.subarray(start + hits.start[hit]!, start + hits.end[hit]!))
    if (!this.setup.variants?.keepsCase) text = text.toUpperCase()
    if (hits.strand[hit] === 1) text = /u/i.test(text) ? asRna(otherStrand(text)) : otherStrand(text)
    const query = hits.query[hit]!
    const variants = this.#variants.get(query) ?? new Map<string, number>()
    this.#variants.set(query, variants.set(text, (variants.get(text) ?? 0) + 1))
  }

  #addKmers({ batch, index, hits, from, to, isFirst }: HitRun, setup: KmerSetup): void {
    const kmers = this.#kmers
    if (isFirst) kmers.push(-1 - batch.firstRecord - index)
    for (let hit = from; hit < to; hit++) {
      const firstId = setup.firstIds[hits.query[hit]!]!
      if (firstId < 0) continue
      kmers.push(firstId + hits.kmer[hit]!)
      if (!setup.listsPositions) continue
      if (setup.reverses) kmers.push(2 * (lengthOf(batch, index) - hits.end[hit]!))
      else kmers.push(2 * hits.start[hit]! + hits.strand[hit]!)
    }
  }
}

const asRna = (text: string): string => text.replaceAll('T', 'U').replaceAll('t', 'u')
