import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { invalidArgument, requireOneOf } from '../../error.js'
import { abridge } from '../../sequence/print.js'
import { PatternFault, type QueryError, queryError } from '../query/error.js'
import { QUERY_LIMITS, TOO_MANY_QUERIES } from '../query/limits.js'
import { SEARCH_STRANDS } from '../query/constructors.js'
import type { KmerQuery, Query, RegexQuery, SearchStrand } from '../query/query.js'
import { type LetterSets, parseRegex, withoutSyntax } from '../query/regex.js'
import { indexKmers, type KmerSet } from './kmer-set.js'
import { type PatternTable, PatternTableBuilder, Trait } from './patterns.js'
import { mirrored, sourceOf } from './regex-forms.js'
import { RegexFlattener } from './regex-patterns.js'
import { chooseSeeds } from './seed-choice.js'
import { indexSeeds, type SeedIndex } from './seed-index.js'
import { complementsFor, onStrands } from './strands.js'
import { textPatterns } from './text-patterns.js'

/**
 * How queries are compared with sequences.
 *
 * @category Searching
 */
export interface MatchOptions {
  /** For every query, in place of its own. */
  readonly strand?: SearchStrand | undefined
  /** Literals and regexes then match as written, and motifs and k-mers match upper case only. */
  readonly caseSensitive?: boolean | undefined
}

/** A regex on one strand that the kernel cannot take. */
export interface GeneralRegex {
  readonly query: number
  readonly isReverse: boolean
  /** In RE2's syntax, with case and strand written in. */
  readonly source: string
  readonly isGated: boolean
}

/** What a `KernelFinder` runs. */
export interface KernelPlan {
  readonly caseSensitive: boolean
  readonly patterns: PatternTable
  readonly seedIndexes: readonly SeedIndex[]
  /** The patterns that have no seeds. */
  readonly swept: Uint32Array
  /** By the place of their query. */
  readonly kmerSets: Readonly<Partial<Record<number, KmerSet>>>
}

/** All that a thread needs to match. It can be posted to a worker, which then shares the large arrays. */
export interface SearchPlan extends KernelPlan {
  readonly queries: readonly Query[]
  readonly regexes: readonly GeneralRegex[]
  /** Plain parts of those regexes. A record that has none of them cannot match a regex that `isGated`. */
  readonly gates: KernelPlan | undefined
}

class Planner {
  readonly #patterns = new PatternTableBuilder()
  readonly #gates = new PatternTableBuilder()
  readonly #kmerSets: Record<number, KmerSet> = {}
  readonly #regexes: GeneralRegex[] = []
  readonly #letterSets: LetterSets = new Map()
  readonly #flattener: RegexFlattener

  constructor(private readonly caseSensitive: boolean) {
    this.#flattener = new RegexFlattener(caseSensitive)
  }

  add(query: Query, place: number, strand: SearchStrand): void {
    if (query._tag === 'kmers') this.#addKmers(query, place, strand)
    else if (query.text === '') throw new PatternFault('it is empty')
    else if (query._tag === 'regex') this.#addRegex(query, place, strand)
    else
      for (const pattern of textPatterns(query, strand, this.caseSensitive))
        this.#patterns.add(place, pattern)
  }

  finish(queries: readonly Query[]): SearchPlan {
    const gates = this.#gates.count > 0 ? this.#kernelPlan(this.#gates.finish(), {}) : undefined
    return {
      ...this.#kernelPlan(this.#patterns.finish(), this.#kmerSets),
      queries,
      regexes: this.#regexes,
      gates,
    }
  }

  #kernelPlan(patterns: PatternTable, kmerSets: KernelPlan['kmerSets']): KernelPlan {
    const { seeded, swept } = chooseSeeds(patterns)
    const seedIndexes = seeded.map(({ shape, groups }) => indexSeeds(patterns, shape, groups))
    return {
      caseSensitive: this.caseSensitive,
      patterns,
      seedIndexes,
      swept: Uint32Array.from(swept),
      kmerSets,
    }
  }

  #addKmers({ source }: KmerQuery, place: number, strand: SearchStrand): void {
    if (source.isCanonical && strand !== 'both') {
      throw new PatternFault('a canonical table has forgotten its strands, so both must be searched')
    }
    this.#kmerSets[place] = indexKmers(source, strand)
    for (const traits of [Trait.kmers, Trait.kmers | Trait.reverse]) {
      this.#patterns.add(place, { positions: new Uint8Array(), errors: 0, traits })
    }
  }

  #addRegex({ text }: RegexQuery, place: number, strand: SearchStrand): void {
    const forward = parseRegex(text, this.caseSensitive, this.#letterSets)
    const complements = complementsFor(withoutSyntax(text))
    // The hits of a regex that is its own mirror image are the same on both strands, and count once anyway.
    const forms = onStrands(
      strand,
      forward,
      (regex) => mirrored(regex, complements),
      () => false,
    )
    const patterns = forms.map(([regex, isReverse]) => this.#flattener.patternsOf(regex, isReverse))
    if (patterns.every((ofStrand) => ofStrand !== undefined)) {
      for (const pattern of patterns.flat()) this.#patterns.add(place, pattern)
      return
    }
    for (const [regex, isReverse] of forms) {
      const gate = this.#flattener.gateOf(regex)
      for (const pattern of gate ?? []) this.#gates.add(place, pattern)
      this.#regexes.push({ query: place, isReverse, source: sourceOf(regex), isGated: gate !== undefined })
    }
  }
}

function faultError({ message, index }: PatternFault, query: Query, place: number): QueryError {
  const column = index === undefined ? undefined : index + 1
  const isNamed = query._tag === 'kmers' || query.name !== query.text
  const subject = [
    query._tag === 'kmers' ? 'k-mer set' : query._tag,
    isNamed && abridge(query.name),
    query._tag !== 'kmers' && `'${abridge(query.text)}'`,
  ]
  const reason = `${subject.filter(Boolean).join(' ')}${column ? `, column ${column}` : ''}: ${message}`
  return queryError(reason, { ...query.location, query: place, column })
}

function addAll(planner: Planner, queries: readonly Query[], strand?: SearchStrand): QueryError | undefined {
  for (const [place, query] of queries.entries()) {
    try {
      planner.add(query, place, strand ?? query.strand)
    } catch (fault) {
      if (fault instanceof PatternFault) return faultError(fault, query, place)
      throw fault
    }
  }
  return undefined
}

/** What is wrong with the first query that has a fault, if one has. */
export const checkQueries = (queries: readonly Query[]): QueryError | undefined =>
  addAll(new Planner(false), queries)

/** Checks the queries, picks an algorithm for each, and builds the indexes. */
export function planSearch(
  queries: readonly Query[],
  options: MatchOptions = {},
): Either<QueryError, SearchPlan> {
  const { strand, caseSensitive = false } = options
  if (strand !== undefined) requireOneOf('strand', strand, SEARCH_STRANDS)
  if (!queries.every((query: unknown) => typeof query === 'object' && query !== null && '_tag' in query)) {
    throw invalidArgument('a query is made by Query.motif, Query.literal, Query.regex or Query.kmers')
  }
  if (queries.length === 0) return left(queryError('there is no query to search for'))
  if (queries.length > QUERY_LIMITS.queries) return left(queryError(TOO_MANY_QUERIES))

  const planner = new Planner(caseSensitive)
  const error = addAll(planner, queries, strand)
  return error ? left(error) : right(planner.finish(queries))
}
