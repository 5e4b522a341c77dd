import type { Sieve, SieveOptions } from '../filter/sieve.js'
import type { Warning } from '../filter/warnings.js'
import { openMatcher } from '../match/batch-matcher.js'
import type { Criteria } from './criteria.js'
import { Judge, type Sieves } from './judge.js'
import { checkMateNames } from './mate-names.js'
import type { PairMode } from './options.js'
import { indexAt, type Reads, sideOf, unitCount } from './reads.js'
import { type HitRun, inStep } from './runs.js'

/** Bit `first + 2 * second` says whether a pair with these verdicts on its mates is kept. */
const TRUTH_TABLES: Record<PairMode, number> = {
  or: 0b1110,
  and: 0b1000,
  forward: 0b1010,
  reverse: 0b1100,
  andnot: 0b0010,
  xor: 0b0110,
}

export interface SelectorOptions {
  /** Whether the caller needs the hits, and not only the verdicts. */
  readonly yieldsHits?: boolean | undefined
  /** Whether the hits of two files must come pair by pair, which takes a second matcher. */
  readonly keepsStep?: boolean | undefined
  /** Told of each query that a record of a unit matches. */
  readonly onMatch?: ((unit: number, query: number) => void) | undefined
  readonly warn: (warning: Warning) => void
}

async function sieveFor(options: SieveOptions, warn: SelectorOptions['warn']): Promise<Sieve | undefined> {
  if (!options.filter && !options.taxids) return undefined
  return (await import('../filter/sieve.js')).compileSieve(options, warn)
}

/** Decides which records or pairs are selected. Each thread has its own. */
export class Selector {
  readonly #walks: boolean
  #selected = new Uint8Array(0)
  #checksNames = true

  private constructor(
    private readonly criteria: Criteria,
    private readonly options: SelectorOptions,
    /** One for each batch of the `Reads`. */
    readonly judges: readonly [Judge, Judge],
    readonly sieves: Sieves,
  ) {
    const { plan, all, share, widths } = criteria
    const needsCounts = (all && widths.length > 1) || share !== undefined
    this.#walks =
      plan !== undefined && (needsCounts || Boolean(options.yieldsHits) || Boolean(options.onMatch))
  }

  static async open(criteria: Criteria, options: SelectorOptions): Promise<Selector> {
    const { plan } = criteria
    const sieves = {
      predicates: await sieveFor({ filter: criteria.predicates }, options.warn),
      filter: await sieveFor(criteria, options.warn),
    }
    const first = plan && (await openMatcher(plan))
    const second = plan && options.keepsStep ? await openMatcher(plan) : first
    const judges = [new Judge(criteria, sieves, first), new Judge(criteria, sieves, second)] as const
    return new Selector(criteria, options, judges, sieves)
  }

  /** Judges each record, and yields the hits if they are needed. Once it has ended, `verdicts` may be called. */
  *search(reads: Reads): Generator<HitRun> {
    if (reads.unitSize === 2 && this.#checksNames) {
      const warning = checkMateNames(reads)
      if (warning) this.options.warn(warning)
      this.#checksNames = !warning
    }
    reads.batches.forEach((batch, side) => {
      this.judges[side]!.screen(batch)
      if (!this.#walks) this.judges[side]!.glance(batch)
    })
    if (!this.#walks) return
    const [first, second] = reads.batches.map((_, side) => this.#walk(reads, side))
    if (second && this.options.keepsStep) yield* inStep(first!, second)
    else for (const runs of [first, second]) yield* runs ?? []
  }

  /** 1 for each unit that is selected; lent until the next call. */
  verdicts(reads: Reads): Uint8Array {
    const units = unitCount(reads)
    if (this.#selected.length < units) this.#selected = new Uint8Array(2 * units)
    const selected = this.#selected.subarray(0, units)
    const invert = Number(this.criteria.invert)
    const { eligible, wanted } = this.judges[0]
    if (reads.unitSize === 1) {
      if (!invert) selected.set(wanted.subarray(0, units))
      else for (let unit = 0; unit < units; unit++) selected[unit] = eligible[unit]! & ~wanted[unit]!
      return selected
    }
    const mate = this.judges[sideOf(reads, 1)]!
    const table = TRUTH_TABLES[this.criteria.pairMode]
    const flip = this.criteria.invertMates ? 0b11 : 0
    for (let unit = 0; unit < units; unit++) {
      const i = indexAt(reads, 2 * unit)
      const j = indexAt(reads, 2 * unit + 1)
      const row = (wanted[i]! + 2 * mate.wanted[j]!) ^ flip
      selected[unit] = eligible[i]! & mate.eligible[j]! & ((table >> row) ^ invert)
    }
    return selected
  }

  /** `search` and `verdicts` in one, for a caller that has no use for the hits. */
  select(reads: Reads): Uint8Array {
    for (const search = this.search(reads); !search.next().done;);
    return this.verdicts(reads)
  }

  *#walk({ batches, unitSize }: Reads, side: number): Generator<HitRun> {
    const { onMatch } = this.options
    const shift = unitSize - batches.length
    const onRecordMatch = onMatch && ((index: number, query: number) => onMatch(index >> shift, query))
    for (const run of this.judges[side]!.walk(batches[side]!, onRecordMatch)) {
      run.slot = run.index * batches.length + side
      run.mate = run.slot % unitSize
      yield run
    }
  }
}
