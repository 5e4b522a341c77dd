import type { Ord } from 'fp-ts/lib/Ord.js'
import { requireInteger } from '../../error.js'
import type { Dna } from '../../packed/codec/built-in.js'
import type { Kmer } from '../../packed/kmer/value.js'
import type { Extensions } from '../table/extensions.js'

/**
 * One window in which a k-mer was seen.
 *
 * @category Extensions
 */
export interface Observation<Label> {
  /** Its neighbours, on the strand of the k-mer as it is stored. */
  readonly extensions: Extensions
  /** Of the sequence that holds the window. */
  readonly label: Label
}

/**
 * All the windows of one k-mer, in the order of the input. They can be read only while the summarizer runs.
 *
 * @category Extensions
 */
export interface Observations<Label> extends Iterable<Observation<Label>> {
  readonly length: number
  /** Those of all the observations, merged. */
  readonly extensions: Extensions
}

/**
 * What is kept of a k-mer.
 *
 * @category Extensions
 */
export interface KmerSummary<Summary> {
  readonly extensions: Extensions
  readonly summary: Summary
}

/**
 * Is called once for each distinct k-mer, in lexicographic order, and says whether and how to keep it.
 *
 * @category Extensions
 */
export type Summarizer<Label, Summary> = (
  observations: Observations<Label>,
  kmer: Kmer<Dna>,
) => KmerSummary<Summary> & { readonly accepted: boolean }

function count(minCount = 1): Summarizer<unknown, number> {
  requireInteger('the least count', minCount, 0)
  return ({ length, extensions }) => ({ accepted: length >= minCount, extensions, summary: length })
}

function labels<Label extends string | number | bigint>(minCount?: number): Summarizer<Label, Label[]>
/** For labels of any type, given their order. */
function labels<Label>(minCount: number, order: Ord<Label>): Summarizer<Label, Label[]>
function labels<Label>(minCount = 1, order?: Ord<Label>): Summarizer<Label, Label[]> {
  requireInteger('the least count', minCount, 0)
  const compare = order?.compare ?? ((a: Label, b: Label) => (a < b ? -1 : Number(a > b)))
  return (observations) => {
    const seen = new Set<Label>()
    for (const { label } of observations) seen.add(label)
    const summary = [...seen]
      .sort(compare)
      .filter((label, at, all) => at === 0 || compare(all[at - 1]!, label) !== 0)
    return { accepted: observations.length >= minCount, extensions: observations.extensions, summary }
  }
}

/**
 * The built-in summarizers. Any function of the type {@link Summarizer} serves as well.
 *
 * @category Extensions
 */
export const Summarizers = {
  /** Accepts a k-mer that was seen at least `minCount` times. Its summary is the count. */
  count,
  /** Accepts a k-mer that was seen at least `minCount` times. Its summary is its distinct labels, sorted. */
  labels,
} as const
