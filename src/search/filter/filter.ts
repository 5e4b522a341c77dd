import { invalidArgument, requireInteger } from '../../error.js'
import { PHRED_OFFSET } from '../../format/record/quality.js'
import type { RecordSequence, RecordSequenceType, SequenceRecord } from '../../format/record/record.js'
import { DnaStrand } from '../../sequence/strands.js'
import { requireRank, requireTaxon } from '../taxonomy/filters.js'
import type { Taxid } from '../taxonomy/taxid.js'
import { treeOf, type Taxonomy } from '../taxonomy/taxonomy.js'
import { compileRule } from './compile.js'
import type { Bounds, Rule } from './rule.js'
import { subjectOf } from './subject.js'
import { TextIndexBuilder } from './text-index.js'
import { firstOfEach } from './warnings.js'

declare const brand: unique symbol

/**
 * A condition on a record. It is immutable data, and only `Filter.custom` ties it to one thread.
 *
 * @category Filters
 */
export interface Filter {
  /** @hidden */
  readonly [brand]: true
}

/**
 * The least and the greatest value that pass. Either may be left out.
 *
 * @category Filters
 */
export interface FilterRange {
  readonly min?: number | undefined
  readonly max?: number | undefined
}

export const ruleOf = (filter: Filter): Rule => filter as unknown as Rule
export const filterOf = (rule: Rule): Filter => rule as unknown as Filter

const isPortableRule = (rule: Rule): boolean =>
  'rules' in rule ? rule.rules.every(isPortableRule) : rule.kind !== 'custom'

/** Whether a filter can be sent to a worker thread. */
export const isPortable = (filter: Filter | undefined): boolean => !filter || isPortableRule(ruleOf(filter))

function boundsOf(name: string, { min = -Infinity, max = Infinity }: FilterRange): Bounds {
  if (Number.isNaN(min) || Number.isNaN(max)) throw invalidArgument(`a bound on ${name} must be a number`)
  if (min > max) throw invalidArgument(`the least ${name} (${min}) is above the greatest (${max})`)
  return { min, max }
}

function patternOf(regex: string | RegExp): string {
  if (typeof regex === 'string') return regex
  const flags = regex.flags.replace(/[^ims]/g, '')
  return flags ? `(?${flags})${regex.source}` : regex.source
}

function custom(predicate: (record: SequenceRecord<DnaStrand>) => boolean): Filter
function custom<S extends RecordSequence>(
  predicate: (record: SequenceRecord<S>) => boolean,
  type: RecordSequenceType<S>,
): Filter
function custom(
  predicate: (record: never) => unknown,
  type: RecordSequenceType<RecordSequence> = DnaStrand,
): Filter {
  return filterOf({ kind: 'custom', test: (subject) => Boolean(predicate(subject.toRecord(type) as never)) })
}

/**
 * Makes and combines filters. Regexes have RE2's syntax, run in linear time, match anywhere unless anchored, and
 * heed case unless they begin with `(?i)`.
 *
 * @category Filters
 */
export const Filter = {
  /** By the number of letters. */
  length: (range: FilterRange): Filter => filterOf({ kind: 'length', bounds: boundsOf('length', range) }),

  /** By the `count` attribute, which is 1 where it is absent. */
  count: (range: FilterRange): Filter => filterOf({ kind: 'count', bounds: boundsOf('count', range) }),

  /** By the Phred score of the average error probability, as seqkit measures. A few bad bases weigh heavily. */
  quality: (range: FilterRange): Filter => filterOf({ kind: 'quality', bounds: boundsOf('quality', range) }),

  /** By the plain average of the Phred scores, as grepq measures. `offset` is for Phred+64 read as it stands. */
  meanScore: (range: FilterRange & { readonly offset?: 33 | 64 | undefined }): Filter =>
    filterOf({
      kind: 'meanScore',
      bounds: boundsOf('mean score', range),
      offset: requireInteger('the quality offset', range.offset ?? PHRED_OFFSET, 33, 64),
    }),

  /** The id matches. */
  id: (regex: string | RegExp): Filter => filterOf({ kind: 'id', pattern: patternOf(regex) }),

  /** The id is one of these, exactly. */
  ids(ids: Iterable<string> & object): Filter {
    const index = new TextIndexBuilder()
    for (const id of ids) index.addText(id)
    return filterOf({ kind: 'ids', ids: index.build() })
  },

  /** The free text of the title matches, without the id and the other attributes. */
  definition: (regex: string | RegExp): Filter => filterOf({ kind: 'definition', pattern: patternOf(regex) }),

  /** The whole title line matches. */
  title: (regex: string | RegExp): Filter => filterOf({ kind: 'title', pattern: patternOf(regex) }),

  /** The attribute exists, and its text matches. */
  attribute: (name: string, regex: string | RegExp): Filter =>
    filterOf({ kind: 'attribute', name, pattern: patternOf(regex) }),

  /** The attribute exists, whatever its value. */
  hasAttribute: (name: string): Filter => filterOf({ kind: 'hasAttribute', name }),

  /** The expression holds, such as `annotations.count >= 10 && gc(sequence) < 0.6`. */
  where: (expression: string): Filter => filterOf({ kind: 'where', expression }),

  /** The record's `taxid` lies in one of these taxa. Throws for a taxid that the taxonomy lacks. */
  taxon(taxonomy: Taxonomy, ...taxids: readonly Taxid[]): Filter {
    const tree = treeOf(taxonomy)
    return filterOf({ kind: 'taxon', tree, nodes: taxids.map((taxid) => requireTaxon(tree, taxid)) })
  },

  /** The record's `taxid` lies in the taxon that another of its attributes names. */
  taxonFrom: (taxonomy: Taxonomy, attribute: string): Filter =>
    filterOf({ kind: 'taxonFrom', tree: treeOf(taxonomy), name: attribute }),

  /** The record's taxon or an ancestor has this rank. Throws for a rank that the taxonomy never uses. */
  rank: (taxonomy: Taxonomy, rank: string): Filter =>
    filterOf({ kind: 'rank', tree: treeOf(taxonomy), rank: requireRank(treeOf(taxonomy), rank) }),

  /** The taxonomy knows the record's `taxid`, if only as a merged id. */
  validTaxid: (taxonomy: Taxonomy): Filter => filterOf({ kind: 'validTaxid', tree: treeOf(taxonomy) }),

  /** Every filter holds. They are tried in order, so put cheap ones first. */
  all: (...filters: readonly Filter[]): Filter => filterOf({ kind: 'all', rules: filters.map(ruleOf) }),

  /** At least one filter holds. */
  any: (...filters: readonly Filter[]): Filter => filterOf({ kind: 'any', rules: filters.map(ruleOf) }),

  /** The filter does not hold. */
  not: (filter: Filter): Filter => filterOf({ kind: 'none', rules: [ruleOf(filter)] }),

  /**
   * Your own test, on records whose sequence is of the given type (`DnaStrand` by default). A function cannot be
   * sent to a worker, so a search with one runs on a single thread.
   */
  custom,

  /**
   * The filter as a function of a record. It is asynchronous since the regex engine and the expression parser
   * load only when they are needed; it rejects if a regex or an expression is malformed.
   */
  async toPredicate(
    filter: Filter,
    options: { readonly onWarning?: ((message: string) => void) | undefined } = {},
  ): Promise<(record: SequenceRecord) => boolean> {
    const test = await compileRule(
      ruleOf(filter),
      firstOfEach(({ message }) => options.onWarning?.(message)),
    )
    return (record) => test(subjectOf(record))
  },
}
