import type { StrandMode } from '../../count/shape.js'
import type { KmerTable } from '../../count/table/table.js'
import { storedOf } from '../../count/table/value.js'
import type { ErrorLocation } from '../../error.js'
import { DEFAULT_K } from '../../packed/kmer/value.js'
import type { DnaStrand, Iupac, RnaStrand } from '../../sequence/strands.js'
import { kmerQueryOf, lettersOf, literalQuery, motifQuery, regexQuery } from './constructors.js'
import { type KmerSource, KmerSourceBuilder } from './kmer-source.js'
import { addTable } from './kmer-table.js'

/**
 * Where to look: in the sequence as written, in its reverse complement, or in both.
 *
 * @category Searching
 */
export type SearchStrand = 'both' | 'forward' | 'reverse'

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
export interface LiteralQueryOptions extends QueryOptions {
  /** Letters that may differ. By default none. */
  readonly mismatches?: number | undefined
}

/**
 * What a motif takes.
 *
 * @category Searching
 */
export interface MotifQueryOptions extends LiteralQueryOptions {
  /** Lets insertions and deletions count among the `mismatches`. */
  readonly indels?: boolean | undefined
}

/**
 * What a set of k-mers takes.
 *
 * @category Searching
 */
export interface KmerQueryOptions extends Omit<QueryOptions, 'variants'> {
  /** Any length. By default a table's own, or else 31. */
  readonly k?: number | undefined
  /** Leaves out k-mers whose bases have a Shannon entropy below this many bits (0 to 2); 1 is usual. */
  readonly minEntropy?: number | undefined
}

/** What every query has. */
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

const isTable = (value: object): value is KmerTable<number, 'dna', StrandMode> => 'spectrum' in value

function kmers(
  // A strand iterates as strings, so a protein must be kept from passing for a list of sequences.
  from:
    | Nucleotides
    | (Iterable<Nucleotides> & { readonly sequence?: never })
    | KmerTable<number, 'dna', StrandMode>,
  options: KmerQueryOptions = {},
): KmerQuery {
  if (typeof from !== 'string' && isTable(from)) {
    const builder = new KmerSourceBuilder(options.k ?? from.k, options.minEntropy)
    addTable(builder, storedOf(from))
    return kmerQueryOf(builder.finish(), options)
  }
  const builder = new KmerSourceBuilder(options.k ?? DEFAULT_K, options.minEntropy)
  const encoder = new TextEncoder()
  for (const sequence of typeof from === 'string' || from.sequence !== undefined ? [from] : from) {
    builder.add(encoder.encode(lettersOf(sequence)))
  }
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
  literal: literalQuery,
  /** IUPAC codes, classes such as `[AT]`, `!` before a position to negate it, `#` after it to forbid errors. */
  motif: motifQuery,
  /** A regular expression without look-around or back-references. It runs in linear time. */
  regex: regexQuery,
  /** A table's k-mers, or every window of `k` bases (ACGT or U) in one or more sequences. */
  kmers,
} as const
