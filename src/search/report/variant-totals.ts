import { PolymericError } from '../../error.js'
import type { Query } from '../query/query.js'
import type { VariantTally } from './rows.js'
import type { TallyPiece } from './tallier.js'

/** A loose regex can match differently in every read. These bounds keep the variants within Node's usual heap. */
const MAX_VARIANTS = 4_000_000
const MAX_VARIANT_LETTERS = 500_000_000

/** For each query, the records by the text of their first match. */
export class VariantTotals {
  readonly #byQuery = new Map<number, Map<string, number>>()
  #variants = 0
  #letters = 0

  add(piece: TallyPiece['variants']): void {
    for (const [query, counts] of piece) {
      const sums = this.#byQuery.get(query) ?? new Map<string, number>()
      this.#byQuery.set(query, sums)
      for (const [text, records] of counts) {
        if (!sums.has(text)) this.#admit(text)
        sums.set(text, (sums.get(text) ?? 0) + records)
      }
    }
  }

  /** The `top` most frequent variants of the query at `place`. */
  rows({ name, variants }: Query, place: number, top: number): VariantTally[] {
    const names = new Map(variants.map((variant) => [variant.sequence, variant.name] as const).reverse())
    return [...(this.#byQuery.get(place) ?? [])]
      .sort(([a, timesA], [b, timesB]) => timesB - timesA || (a < b ? -1 : 1))
      .slice(0, top)
      .map(([variant, records]) => ({ name, variant, variantName: names.get(variant), records }))
  }

  #admit(text: string): void {
    this.#letters += text.length
    if (++this.#variants <= MAX_VARIANTS && this.#letters <= MAX_VARIANT_LETTERS) return
    const limits = `${MAX_VARIANTS / 1e6} million variants or ${MAX_VARIANT_LETTERS / 1e6} million letters`
    const advice = 'tally a sample of the records, or tighten the queries'
    throw new PolymericError('limit_exceeded', `the matches come to more than ${limits}; ${advice}`)
  }
}
