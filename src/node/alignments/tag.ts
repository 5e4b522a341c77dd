import { invalidArgument, requireOneOf } from '../../error.js'
import { ALIGNMENT_FORMATS, type AlignmentFormat } from '../../format/alignment/layout.js'
import { checkTagName } from '../../format/alignment/list-tag.js'
import { alignmentFormatOfName } from '../../format/alignment/signatures.js'
import { formatOfName } from '../../format/record/write-options.js'
import type { MatchOptions } from '../../search/match/plan.js'
import type { HitLogOptions } from '../../search/report/options.js'
import { type Queries, requireQueries } from '../../search/select/options.js'
import { findInputs } from '../input.js'
import type { RunOptions } from '../run-options.js'
import type { SearchTotals } from '../search/run.js'
import { search } from '../search/search-files.js'

export const KEPT_RECORDS = ['all', 'matching', 'other'] as const

/**
 * What {@link tagAlignments} takes.
 *
 * @category Alignments
 */
export interface TagAlignmentsOptions extends MatchOptions, HitLogOptions, RunOptions {
  readonly queries: Queries
  /** `-` is standard output. With no output, the hits are only counted and logged. */
  readonly output?: string | undefined
  /** By default what the output's name says; or else the input's, except that standard output gets SAM. */
  readonly format?: AlignmentFormat | undefined
  /** A letter and then a letter or digit. By default `km`. */
  readonly tag?: string | undefined
  /** Which records are written: by default all, or else those with a match, or those without. */
  readonly keep?: 'all' | 'matching' | 'other' | undefined
  /** From 0 to 9 for BAM. By default 4. */
  readonly compressionLevel?: number | undefined
  /** Writes the hit logs as MerKurio does. */
  readonly layout?: 'merkurio' | undefined
  /** Files besides the input that no output may replace, such as those that the queries came from. */
  readonly protect?: readonly string[] | undefined
}

/**
 * Gives each record of a SAM or BAM file a last tag that lists its distinct matches, sorted and spelled as in the
 * read: the `tag` command. What the tag already held joins the list. The header gains a `@PG` line, and all else
 * stays as it was. In the result, `selected` is the number of records kept.
 *
 * ```ts
 * await tagAlignments('in.bam', { queries: [Query.literal('GGATCC')], output: 'tagged.bam' })
 * ```
 *
 * @category Alignments
 */
export async function tagAlignments(input: string, options: TagAlignmentsOptions): Promise<SearchTotals> {
  const { tag: name = 'km', keep = 'all', format, queries, ...rest } = options
  checkTagName(name)
  requireOneOf('keep', keep, KEPT_RECORDS)
  if (format !== undefined) requireOneOf('format', format, ALIGNMENT_FORMATS)
  const { output = '' } = rest
  if (formatOfName(output)) throw invalidArgument(`cannot write ${output}: only SAM and BAM hold tags`)
  if (format && format !== (alignmentFormatOfName(output) ?? format)) {
    throw invalidArgument(`${output} is no name for ${format.toUpperCase()}`)
  }
  if (findInputs(input).paths.length !== 1) throw invalidArgument('one file is tagged at a time')
  const { records, letters, selected } = await search(
    input,
    { ...rest, queries: requireQueries(queries), invert: keep === 'other' },
    { name, keepsAll: keep === 'all', format },
  )
  return { records, letters, selected }
}
