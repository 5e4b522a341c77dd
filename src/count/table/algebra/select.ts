import { invalidArgument, requireInteger } from '../../../error.js'
import { wordSizes } from '../../../packed/entropy/words.js'
import type { TableShape } from '../../shape.js'

/**
 * Bounds on a k-mer's count, both inclusive.
 *
 * @category Tables
 */
export interface CountBounds {
  readonly minCount?: number | undefined
  readonly maxCount?: number | undefined
}

/**
 * What a k-mer must satisfy to stay in a table.
 *
 * @category Tables
 */
export interface TableFilter extends CountBounds {
  /** Keeps k-mers whose word entropy, from 0 to 1, is strictly above this. For DNA only. */
  readonly entropyAbove?: number | undefined
  /** The longest words that the entropy looks at; 6 by default. */
  readonly entropyWordSize?: number | undefined
}

export function boundsOf({ minCount = 1, maxCount = Infinity }: CountBounds): {
  minCount: number
  maxCount: number
} {
  requireInteger('the least count', minCount, 0)
  if (maxCount !== Infinity) requireInteger('the greatest count', maxCount, minCount)
  return { minCount, maxCount }
}

export interface CheckedFilter extends TableFilter {
  readonly minCount: number
  readonly maxCount: number
}

export function checkFilter(shape: TableShape, filter: TableFilter): CheckedFilter {
  const { entropyAbove, entropyWordSize } = filter
  if (entropyAbove !== undefined) {
    if (shape.alphabet !== 'dna') throw invalidArgument('entropy is measured for DNA only')
    if (!(entropyAbove >= 0 && entropyAbove <= 1))
      throw invalidArgument(`entropy runs from 0 to 1, not to ${entropyAbove}`)
    wordSizes(shape.k, entropyWordSize)
  }
  return { ...boundsOf(filter), entropyAbove, entropyWordSize }
}
