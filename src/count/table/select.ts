import { invalidArgument, requireInteger } from '../../error.js'
import { wordEntropy } from '../../packed/entropy/kmer.js'
import type { Entries } from '../entries.js'
import { keyWords, type TableShape } from '../shape.js'
import { subEntries } from './columns.js'
import { codeReader } from './keys.js'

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

/** Moves the entries that pass to the front, in place. */
export function keepWhere(shape: TableShape, entries: Entries, passes: (index: number) => boolean): Entries {
  const words = keyWords(shape)
  const { keys, counts, extensions } = entries
  const halves = new Int32Array(keys.buffer, keys.byteOffset, keys.length * 2)
  let kept = 0
  for (let index = 0; index < entries.length; index++) {
    if (!passes(index)) continue
    for (let half = 0; half < 2 * words; half++)
      halves[2 * words * kept + half] = halves[2 * words * index + half]!
    if (extensions) extensions[kept] = extensions[index]!
    counts[kept++] = counts[index]!
  }
  return subEntries(entries, words, 0, kept)
}

export function entropySelector(shape: TableShape, filter: TableFilter): (entries: Entries) => Entries {
  const threshold = filter.entropyAbove
  if (threshold === undefined) return (entries) => entries
  if (shape.alphabet !== 'dna') throw invalidArgument('entropy is measured for DNA only')
  if (!(threshold >= 0 && threshold <= 1))
    throw invalidArgument(`entropy runs from 0 to 1, not to ${threshold}`)
  const score = wordEntropy('filter', shape.k, filter.entropyWordSize)
  return (entries) => {
    const codesAt = codeReader(shape, entries.keys)
    return keepWhere(shape, entries, (index) => score(codesAt(index)) > threshold)
  }
}
