import type { Either } from 'fp-ts/lib/Either.js'
import { PolymericError, type Failure } from '../../error.js'
import { NOT_FOUND, textAt } from '../filter/text-index.js'
import { RowBuilder, type TaxonRow } from './rows.js'
import type { Taxid } from './taxid.js'
import { fullTaxidOf, lineageOf, nameOf, nodeOf, rankOf, type Tree } from './tree.js'

declare const brand: unique symbol

/**
 * A tree of taxa, from `Taxonomy.make` or `readTaxonomy`. It is immutable, and worker threads share one copy.
 *
 * @category Taxonomy
 */
export interface Taxonomy {
  /** What stands before the colon in its taxids: `taxon` for NCBI's. */
  readonly code: string
  /** The ranks that its taxa have. */
  readonly rankNames: readonly string[]
  /** @hidden */
  readonly [brand]: true
}

/**
 * One taxon of a {@link Taxonomy}.
 *
 * @category Taxonomy
 */
export interface Taxon {
  /** The bare id: `9606`. */
  readonly id: string
  /** The scientific name. */
  readonly name: string
  readonly rank: string
  /** The full form: `taxon:9606 [Homo sapiens]@species`. */
  readonly taxid: string
}

export const treeOf = (taxonomy: Taxonomy): Tree => taxonomy as unknown as Tree
export const taxonomyOf = (tree: Tree): Taxonomy => tree as unknown as Taxonomy

const taxonAt = (tree: Tree, node: number): Taxon => ({
  id: textAt(tree.ids, node),
  name: nameOf(tree, node),
  rank: rankOf(tree, node),
  taxid: fullTaxidOf(tree, node),
})

/**
 * Builds and consults taxonomies.
 *
 * @category Taxonomy
 */
export const Taxonomy = {
  /**
   * A taxonomy of the given taxa, the first of which is the root. A repeated taxid, a missing parent or a cycle
   * gives a left.
   */
  make(taxa: Iterable<TaxonRow>): Either<Failure<'invalid_taxonomy'>, Taxonomy> {
    const builder = new RowBuilder('taxon', (record) => ({ record }))
    try {
      let number = 0
      for (const taxon of taxa) builder.add(taxon, ++number)
      return { _tag: 'Right', right: taxonomyOf(builder.build()) }
    } catch (error) {
      if (!(error instanceof PolymericError)) throw error
      return { _tag: 'Left', left: { _tag: 'invalid_taxonomy', message: error.reason } }
    }
  },

  /** The taxon of a taxid, if it is known. A merged id gives the taxon that took its place. */
  find(taxonomy: Taxonomy, taxid: Taxid): Taxon | undefined {
    const tree = treeOf(taxonomy)
    const node = nodeOf(tree, taxid)
    return node === NOT_FOUND ? undefined : taxonAt(tree, node)
  },

  /** The taxon and its ancestors, up to the root; empty for an unknown taxid. */
  lineage(taxonomy: Taxonomy, taxid: Taxid): Taxon[] {
    const tree = treeOf(taxonomy)
    const node = nodeOf(tree, taxid)
    return node === NOT_FOUND ? [] : lineageOf(tree, node).map((member) => taxonAt(tree, member))
  },
}
