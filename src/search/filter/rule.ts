import type { Tree } from '../taxonomy/tree.js'
import type { Test } from './subject.js'
import type { TextIndex } from './text-index.js'

/** Both ends are included. */
export interface Bounds {
  readonly min: number
  readonly max: number
}

/** What a `Filter` is inside. All but `custom` survive structured cloning. */
export type Rule =
  | { readonly kind: 'length' | 'count' | 'quality'; readonly bounds: Bounds }
  | { readonly kind: 'meanScore'; readonly bounds: Bounds; readonly offset: number }
  | { readonly kind: 'id' | 'definition' | 'title'; readonly pattern: string }
  | { readonly kind: 'attribute'; readonly name: string; readonly pattern: string }
  | { readonly kind: 'hasAttribute'; readonly name: string }
  | { readonly kind: 'ids'; readonly ids: TextIndex }
  | { readonly kind: 'where'; readonly expression: string }
  | TaxonRule
  | { readonly kind: 'all' | 'any' | 'none'; readonly rules: readonly Rule[] }
  | { readonly kind: 'custom'; readonly test: Test }

export type TaxonRule = { readonly tree: Tree } & (
  | { readonly kind: 'taxon'; readonly nodes: readonly number[] }
  | { readonly kind: 'taxonFrom'; readonly name: string }
  | { readonly kind: 'rank'; readonly rank: number }
  | { readonly kind: 'validTaxid' }
)
