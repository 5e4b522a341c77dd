import { invalidArgument, requireInteger, requireOneOf, type ErrorLocation } from '../../error.js'
import type { Strand } from '../../sequence/strand.js'
import type { DnaStrand, Iupac, RnaStrand } from '../../sequence/strands.js'
import { type KmerSource, KmerSourceBuilder } from './kmer-source.js'
import { QUERY_LIMITS } from './limits.js'

/**
 * Where to look: in the sequence as written, in its reverse complement, or in both.
 *
 * @category Searching
 */
export type SearchStrand = 'both' | 'forward' | 'reverse'

export const SEARCH_STRANDS = ['both', 'forward', 'reverse'] as const

/**
 * A label for one exact spelling of a match. It shows in reports and changes no result.
 *
 * @category Searching
 */
export interface QueryVariant {
  readonly name: string
  readonly sequence: string
}

/**
 * What every query takes.
 *
 * @category Searching
 */
export interface QueryOptions {
  /** For reports. By default a sequence's label, or else the query's text. */
  readonly name?: string | undefined
  readonly variants?: readonly QueryVariant[] | undefined
  /** By default both for nucleotides, and forward for other literals and for regexes. */
  readonly strand?: SearchStrand | undefined
  /** Where the query was written down, for messages. */
  readonly location?: ErrorLocation | undefined
}

/**
 * What a literal takes.
 *
 * @category Searching
 */
export interface LiteralOptions extends QueryOptions {
  /** Letters that may differ. By default none. */
  readonly mismatches?: number | undefined
}

/**
 * What a motif takes.
 *
 * @category Searching
 */
export interface MotifOptions extends LiteralOptions {
  /** Lets insertions and deletions count among the `mismatches`. */
  readonly indels?: boolean | undefined
}

/**
 * What a set of k-mers takes.
 *
 * @category Searching
 */
export interface KmerQueryOptions extends Omit<QueryOptions, 'variants'> {
  /** Any length; 31 by default. */
  readonly k?: number | undefined
  /** Leaves out k-mers whose bases have a Shannon entropy below this many bits (0 to 2); 1 is usual. */
  readonly minEntropy?: number | undefined
}

/**
 * What every query has.
 *
 * @category Searching
 */
export interface QueryBase {
  readonly name: string
  readonly variants: readonly QueryVariant[]
  readonly strand: SearchStrand
  readonly location?: ErrorLocation | undefined
}

/**
 * Letters that stand for themselves.
 *
 * @category Searching
 */
export interface LiteralQuery extends QueryBase {
  readonly _tag: 'literal'
  readonly text: string
  readonly mismatches: number
}

/**
 * IUPAC codes and classes of them, each perhaps marked with `!` or `#`.
 *
 * @category Searching
 */
export interface MotifQuery extends QueryBase {
  readonly _tag: 'motif'
  readonly text: string
  readonly mismatches: number
  readonly indels: boolean
}

/**
 * A regular expression.
 *
 * @category Searching
 */
export interface RegexQuery extends QueryBase {
  readonly _tag: 'regex'
  readonly text: string
}

/**
 * A set of nucleotide k-mers, any of which is a hit.
 *
 * @category Searching
 */
export interface KmerQuery extends QueryBase {
  readonly _tag: 'kmers'
  readonly k: number
  /** @internal */
  readonly source: KmerSource
}

/**
 * Something to look for. It is plain data, and its text is checked when a matcher is compiled from it.
 *
 * @category Searching
 */
export type Query = LiteralQuery | MotifQuery | RegexQuery | KmerQuery

/**
 * Text, or a typed strand that is no protein.
 *
 * @category Searching
 */
export type Nucleotides = string | DnaStrand | RnaStrand | Iupac

export const DEFAULT_K = 31

export function lettersOf(sequence: string | { readonly sequence: string | Strand }): string {
  const letters: unknown = typeof sequence === 'string' ? sequence : (sequence as Strand | null)?.sequence
  if (typeof letters === 'string') return letters
  if (letters instanceof Object) return lettersOf(letters as Strand)
  throw invalidArgument('a sequence or a pattern must be a string or a strand')
}

function baseOf(pattern: string | Strand, options: QueryOptions, usualStrand: SearchStrand): QueryBase {
  const { name, variants = [], strand = usualStrand, location } = options
  return {
    name: name ?? (typeof pattern === 'string' ? pattern : (pattern.label ?? pattern.sequence)),
    variants,
    strand: requireOneOf('strand', strand, SEARCH_STRANDS),
    ...(location && { location }),
  }
}

const mismatchesOf = ({ mismatches = 0 }: LiteralOptions): number =>
  requireInteger('mismatches', mismatches, 0, QUERY_LIMITS.mismatches)

function literal(pattern: string | Strand, options: LiteralOptions = {}): LiteralQuery {
  const text = lettersOf(pattern)
  const molecule = typeof pattern === 'object' && 'molecule' in pattern ? pattern.molecule : undefined
  const isNucleic = molecule ? molecule === 'dna' || molecule === 'rna' : /^[ACGTUN]*$/i.test(text)
  const base = baseOf(pattern, options, isNucleic ? 'both' : 'forward')
  return { _tag: 'literal', text, ...base, mismatches: mismatchesOf(options) }
}

const motif = (pattern: Nucleotides, options: MotifOptions = {}): MotifQuery => ({
  _tag: 'motif',
  text: lettersOf(pattern),
  ...baseOf(pattern, options, 'both'),
  mismatches: mismatchesOf(options),
  indels: options.indels ?? false,
})

function regex(pattern: string, options: QueryOptions = {}): RegexQuery {
  if (typeof pattern !== 'string') throw invalidArgument('a regex must be given as a string')
  return { _tag: 'regex', text: pattern, ...baseOf(pattern, options, 'forward') }
}

export const kmerQueryOf = (source: KmerSource, options: KmerQueryOptions): KmerQuery => ({
  _tag: 'kmers',
  k: source.k,
  ...baseOf(`${source.k}-mers`, options, 'both'),
  source,
})

function kmers(sequences: Nucleotides | Iterable<Nucleotides>, options: KmerQueryOptions = {}): KmerQuery {
  const builder = new KmerSourceBuilder(options.k ?? DEFAULT_K, options.minEntropy)
  const isOne = typeof sequences === 'string' || 'sequence' in sequences
  const encoder = new TextEncoder()
  for (const sequence of isOne ? [sequences] : sequences) builder.add(encoder.encode(lettersOf(sequence)))
  return kmerQueryOf(builder.finish(), options)
}

/**
 * Makes queries.
 *
 * ```ts
 * Query.motif('AGAGTTTGATCMTGGCTCAG', { name: '27F', mismatches: 2 })
 * ```
 *
 * @category Searching
 */
export const Query = {
  /** Letters of any alphabet that stand for themselves: an `N` matches only an `N`. */
  literal,
  /** IUPAC codes, classes such as `[AT]`, `!` before a position to negate it, `#` after it to forbid errors. */
  motif,
  /** A regular expression without look-around or back-references. It runs in linear time. */
  regex,
  /** Every window of `k` bases in one or more sequences. A window with a letter other than ACGTU is left out. */
  kmers,
} as const
