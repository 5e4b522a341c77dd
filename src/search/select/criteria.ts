import { invalidArgument, orThrow, requireOneOf } from '../../error.js'
import type { Filter } from '../filter/filter.js'
import type { SieveOptions } from '../filter/sieve.js'
import { planSearch, type SearchPlan } from '../match/plan.js'
import type { QueryList } from '../query/list.js'
import { listOf, PAIR_MODES, type PairMode, type PairOptions, type SelectOptions } from './options.js'

/** The options of a selection, checked and made ready. All but a custom filter can be sent to a worker. */
export interface Criteria extends SieveOptions {
  readonly plan: SearchPlan | undefined
  /** For each query, its k if it is a set of k-mers, and else 0. */
  readonly widths: readonly number[]
  /** What must hold whether or not the selection is inverted. */
  readonly predicates: Filter | undefined
  readonly all: boolean
  readonly share: { readonly above: number; readonly upTo: number } | undefined
  readonly invert: boolean
  readonly invertMates: boolean
  readonly pairMode: PairMode
}

function shareOf({ minPercent, maxPercent, onWarning }: SelectOptions, hasSet: boolean): Criteria['share'] {
  if (minPercent === undefined && maxPercent === undefined) return undefined
  if (!hasSet) throw invalidArgument('a percentage of shared k-mers needs a set of k-mers among the queries')
  const [above, upTo] = [minPercent ?? 0, maxPercent ?? 100]
  if (!(above <= 100 && upTo >= 0 && upTo <= 100)) {
    throw invalidArgument('a percentage must be at most 100, and only the least may be negative')
  }
  if (above > upTo) throw invalidArgument(`the least percentage (${above}) is above the greatest (${upTo})`)
  if (above === upTo) {
    const advice = upTo === 0 ? '; make the least negative to let records without a hit through' : ''
    onWarning?.(`no record shares more than ${above}% and at most ${upTo}% of its k-mers${advice}`)
  }
  return { above, upTo }
}

async function filterFrom({ predicates }: QueryList): Promise<Filter | undefined> {
  const { titleRegex, minLength, minMeanScore, qualityOffset } = predicates
  if ((titleRegex ?? minLength ?? minMeanScore) === undefined) return undefined
  const { Filter } = await import('../filter/filter.js')
  const filters = [Filter.length({ min: minLength })]
  if (minMeanScore !== undefined) filters.push(Filter.meanScore({ min: minMeanScore, offset: qualityOffset }))
  if (titleRegex !== undefined) filters.push(Filter.title(titleRegex))
  return Filter.all(...filters)
}

export async function criteriaOf(options: SelectOptions & PairOptions, isPaired: boolean): Promise<Criteria> {
  const { filter, taxids, all = false, invert = false, invertMates = false, pairMode } = options
  if (!isPaired && (pairMode !== undefined || invertMates)) {
    throw invalidArgument(
      'a pair mode, or inverting mates, needs pairs: a file of mates or interleaved input',
    )
  }
  const list = options.queries && listOf(options.queries)
  const plan = list && orThrow(planSearch(list.queries, options))
  const widths = list?.queries.map((_, query) => plan!.kmerSets[query]?.k ?? 0) ?? []
  return {
    plan,
    widths,
    filter,
    taxids,
    predicates: list && (await filterFrom(list)),
    all,
    share: shareOf(options, widths.some(Boolean)),
    invert,
    invertMates,
    pairMode: requireOneOf('the pair mode', pairMode ?? 'or', PAIR_MODES),
  }
}
