import type { Dna } from '../../packed/codec/built-in.js'
import type { Kmer } from '../../packed/kmer/value.js'
import type { StrandMode } from '../shape.js'
import { pruneExtensions } from '../table/algebra/prune.js'
import type { Extensions } from '../table/extensions.js'
import { storeDraft } from '../table/file/draft.js'
import type { StoredTable } from '../table/file/stored.js'
import { kmerReader } from '../table/keys.js'
import type { KmerTable, KmerText } from '../table/table.js'
import { findKmer, tableOf } from '../table/value.js'
import type { KmerSummary } from './summarizers.js'

/**
 * The k-mers that a summarizer accepted, each with its extensions and its summary. It iterates in lexicographic order.
 *
 * @category Extensions
 */
export interface KmerSummaries<
  Summary,
  K extends number = number,
  S extends StrandMode = 'canonical',
> extends Iterable<[kmer: Kmer<Dna, K>, summary: KmerSummary<Summary>]> {
  readonly k: K
  readonly size: number
  /** The accepted k-mers with their counts and extensions, to save or to combine. */
  readonly accepted: KmerTable<K, 'dna', S>
  /** Every k-mer with its count, the rejected ones too. */
  readonly all: KmerTable<K, 'dna', S>
  /** Undefined unless the k-mer was accepted. The extensions are on the strand that it is given on. */
  get<Text extends string, L extends number>(
    this: { readonly k: L },
    kmer: Kmer<Dna, NoInfer<L>> | KmerText<Text, L>,
  ): KmerSummary<Summary> | undefined
  /**
   * Without the extensions that lead to a k-mer which was not accepted. With `keepUnseen`, those stay that lead to one
   * which was never seen: when the input is one part of the data, it may be in another.
   */
  pruned(options?: { readonly keepUnseen?: boolean | undefined }): KmerSummaries<Summary, K, S>
}

/** `summaries` holds those of each slice of `accepted`, in order. */
export function summariesOf<Summary, K extends number, S extends StrandMode>(
  accepted: StoredTable,
  all: StoredTable,
  summaries: ReadonlyMap<number, readonly Summary[]>,
): KmerSummaries<Summary, K, S> {
  return {
    k: accepted.shape.k as K,
    size: accepted.size,
    accepted: tableOf(accepted),
    all: tableOf(all),
    get(kmer) {
      const found = findKmer(accepted, kmer)
      return (
        found && {
          extensions: found.extensions as Extensions,
          summary: summaries.get(found.slice)![found.rank]!,
        }
      )
    },
    pruned: ({ keepUnseen } = {}) =>
      summariesOf(storeDraft(pruneExtensions(accepted, keepUnseen ? all : undefined)), all, summaries),
    *[Symbol.iterator]() {
      const inOrder = (function* () {
        for (const slice of summaries.values()) yield* slice
      })()
      for (const { length, keys, extensions } of accepted.entries()) {
        const kmerAt = kmerReader(accepted.shape, keys)
        for (let index = 0; index < length; index++)
          yield [
            kmerAt(index) as Kmer<Dna, K>,
            { extensions: extensions![index] as Extensions, summary: inOrder.next().value as Summary },
          ]
      }
    },
  }
}
