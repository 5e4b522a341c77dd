import { invalidArgument, requireOneOf } from '../../error.js'
import { literalQuery, motifQuery, regexQuery } from './constructors.js'
import type { MotifQueryOptions, Query } from './query.js'
import { withoutSyntax } from './regex.js'

/**
 * Conditions that a JSON pattern file puts on records. They hold whether or not a search is inverted.
 *
 * @category Searching
 */
export interface QueryPredicates {
  /** Must match somewhere in the title. */
  readonly titleRegex?: string | undefined
  readonly minLength?: number | undefined
  /** The least plain average of the quality scores. */
  readonly minMeanScore?: number | undefined
  /** Given only when the file names an encoding. */
  readonly qualityOffset?: 33 | 64 | undefined
}

/**
 * What a pattern file holds.
 *
 * @category Searching
 */
export interface QueryList {
  /** The name of the set. Only a JSON file has one. */
  readonly title?: string | undefined
  readonly queries: readonly Query[]
  readonly predicates: QueryPredicates
  /** The whole text of a JSON file. */
  readonly json?: string | undefined
}

/**
 * How the entries of a pattern file are taken.
 *
 * @category Searching
 */
export interface QueryListOptions extends Pick<MotifQueryOptions, 'mismatches' | 'indels'> {
  /** What every entry is. By default one made of IUPAC letters is a motif, and any other a regex. */
  readonly kind?: 'motif' | 'literal' | 'regex' | undefined
  /** The file's name, for messages. */
  readonly file?: string | undefined
}

/** The queries of several lists, in order, under the first title. */
export function joinLists(lists: readonly QueryList[]): QueryList {
  if (lists.length === 1) return lists[0]!
  const [conditional, another] = lists.filter(({ predicates }) =>
    Object.values(predicates).some((value) => value !== undefined),
  )
  if (another) throw invalidArgument('only one pattern file may set conditions on records')
  return {
    title: lists.find(({ title }) => title !== undefined)?.title,
    queries: lists.flatMap(({ queries }) => queries),
    predicates: conditional?.predicates ?? {},
  }
}

export const QUERY_KINDS = ['motif', 'literal', 'regex'] as const

export function checkListOptions({ kind, mismatches = 0, indels }: QueryListOptions): void {
  if (kind) requireOneOf('kind', kind, QUERY_KINDS)
  if (kind === 'regex' && mismatches > 0) throw invalidArgument('a regex allows no mismatches')
  if (kind === 'literal' && indels) throw invalidArgument('only a motif allows indels')
}

const IUPAC_ONLY = /^[ACGTURYSWKMBDHVN]+$/i

/** `!` and `#` occur in no sequence, so they give a motif away. */
const MARKED_MOTIF = /^(?=.*[!#])[ACGTURYSWKMBDHVNX[\]!#]+$/i

/** Degenerate primers are this rich in A, C, G and T; the few peptides that are have other letters too. */
const PRIMER = { leastLength: 12, leastShareOfBases: 0.6 }

/** A primer with an inosine or a typing error must be refused as a motif, not match nothing as something else. */
const looksLikeBases = (text: string): boolean =>
  /^[A-Z]+$/i.test(text) &&
  text.length >= PRIMER.leastLength &&
  text.replace(/[ACGTURYSWKMBDHVNI]+/gi, '').length <= 1 &&
  text.replace(/[^ACGTU]+/gi, '').length >= PRIMER.leastShareOfBases * text.length

const isMotif = (text: string): boolean =>
  IUPAC_ONLY.test(text) || MARKED_MOTIF.test(text) || looksLikeBases(text)

const isNucleotideRegex = (text: string): boolean => !/[^\W\dACGTUN]/i.test(withoutSyntax(text))

/** An entry of a file, which does not say what kind of query it is. */
export function queryOfEntry(
  text: string,
  labels: MotifQueryOptions,
  { kind, mismatches = 0, indels }: QueryListOptions,
): Query {
  const options = { ...labels, mismatches, indels }
  if (kind === 'literal') return literalQuery(text, options)
  if (kind === 'motif') return motifQuery(text, options)
  if (kind === undefined) {
    if (isMotif(text)) return motifQuery(text, options)
    // A regex allows no errors, so what must allow some is a peptide or else a motif with classes.
    if (mismatches > 0) return (/^[A-Z]+$/i.test(text) && !indels ? literalQuery : motifQuery)(text, options)
  }
  return regexQuery(text, { ...labels, strand: isNucleotideRegex(text) ? 'both' : 'forward' })
}

/** A sequence is never a regex: the `*` that ends a protein is a letter. */
export const queryOfSequence = (text: string, labels: MotifQueryOptions, options: QueryListOptions): Query =>
  queryOfEntry(text, labels, {
    ...options,
    kind: options.kind ?? (/^[A-Z*-]+$/i.test(text) && !isMotif(text) ? 'literal' : undefined),
  })
