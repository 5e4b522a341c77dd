import type { RecordBatch } from '../../format/batch.js'
import { type Finder, HitColumns, type Hits, Marks, mergeHits } from './hits.js'
import { KernelFinder } from './kernel-finder.js'
import type { SearchPlan } from './plan.js'

/** Runs a plan over batches of whole records, on one thread. Each call ends the loan of the one before. */
export class BatchMatcher {
  readonly #finders: readonly Finder[]
  readonly #merged = new HitColumns()
  readonly #marks = new Marks()

  constructor(
    readonly plan: SearchPlan,
    RegexFinder: (new (plan: SearchPlan) => Finder) | undefined,
  ) {
    this.#finders = [
      ...(plan.patterns.count > 0 ? [new KernelFinder(plan)] : []),
      ...(RegexFinder && plan.regexes.length > 0 ? [new RegexFinder(plan)] : []),
    ]
  }

  /** For each record, 1 if any query hits it and else 0. Much faster than `hits` where hits are common. */
  matches(batch: RecordBatch): Uint8Array {
    const marks = this.#marks.cleared(batch.count)
    for (const finder of this.#finders) finder.mark(batch, marks)
    return marks
  }

  /** Every hit, in chunks whose size does not grow with the records. No chunk is empty. */
  hits(batch: RecordBatch): Generator<Hits, void> {
    const [first, second] = this.#finders.map((finder) => finder.hits(batch))
    return second ? mergeHits(first!, second, this.#merged) : first!
  }
}

/** A matcher for this thread. re2js is loaded only if the plan needs it. */
export async function openMatcher(plan: SearchPlan): Promise<BatchMatcher> {
  const regexes = plan.regexes.length > 0 ? await import('./regex-finder.js') : undefined
  return new BatchMatcher(plan, regexes?.RegexFinder)
}
