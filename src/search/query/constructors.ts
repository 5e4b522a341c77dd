import { invalidArgument, requireInteger, requireOneOf } from '../../error.js'
import type { Strand } from '../../sequence/strand.js'
import type { KmerSource } from './kmer-source.js'
import { QUERY_LIMITS } from './limits.js'
import type {
  KmerQuery,
  KmerQueryOptions,
  LiteralQueryOptions,
  LiteralQuery,
  MotifQueryOptions,
  MotifQuery,
  Nucleotides,
  QueryBase,
  QueryOptions,
  RegexQuery,
  SearchStrand,
} from './query.js'

export const SEARCH_STRANDS = ['both', 'forward', 'reverse'] as const

export function lettersOf(sequence: string | { readonly sequence: string | Strand }): string {
  const letters: unknown = typeof sequence === 'string' ? sequence : (sequence as Strand | null)?.sequence
  if (typeof letters === 'string') return letters
  if (typeof letters === 'object' && letters !== null) return lettersOf(letters as Strand)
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

const mismatchesOf = ({ mismatches = 0 }: LiteralQueryOptions): number =>
  requireInteger('mismatches', mismatches, 0, QUERY_LIMITS.mismatches)

export function literalQuery(pattern: string | Strand, options: LiteralQueryOptions = {}): LiteralQuery {
  const text = lettersOf(pattern)
  const molecule = typeof pattern === 'object' && 'molecule' in pattern ? pattern.molecule : undefined
  const isNucleic = molecule ? molecule === 'dna' || molecule === 'rna' : /^[ACGTUN]*$/i.test(text)
  const base = baseOf(pattern, options, isNucleic ? 'both' : 'forward')
  return { _tag: 'literal', text, ...base, mismatches: mismatchesOf(options) }
}

export const motifQuery = (pattern: Nucleotides, options: MotifQueryOptions = {}): MotifQuery => ({
  _tag: 'motif',
  text: lettersOf(pattern),
  ...baseOf(pattern, options, 'both'),
  mismatches: mismatchesOf(options),
  indels: options.indels ?? false,
})

export function regexQuery(pattern: string, options: QueryOptions = {}): RegexQuery {
  if (typeof pattern !== 'string') throw invalidArgument('a regex must be given as a string')
  return { _tag: 'regex', text: pattern, ...baseOf(pattern, options, 'forward') }
}

export const kmerQueryOf = (source: KmerSource, options: KmerQueryOptions): KmerQuery => ({
  _tag: 'kmers',
  k: source.k,
  ...baseOf(`${source.k}-mers`, options, 'both'),
  source,
})
