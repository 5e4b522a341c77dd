import { requireInteger } from '../../../error.js'
import { KEY_ALPHABETS, SLICE_COUNT, type TableShape } from '../../shape.js'
import { ALL_SLICES, type SliceRange } from '../file/layout.js'

/**
 * Part `index` of `count` parts of the k-mer space, counting from 1. The union of all parts is the whole result.
 *
 * @category Tables
 */
export interface Shard {
  readonly index: number
  readonly count: number
}

/** Where in the k-mer space, from 0 to 1, the first `share` of random k-mers end. */
function quantile({ alphabet, strand }: TableShape, share: number): number {
  const { letters, bits } = KEY_ALPHABETS[alphabet]
  // A canonical k-mer is the lesser of two, so seven times as many start with A as with T.
  return strand === 'canonical' ? 1 - Math.sqrt(1 - share) : (share * letters.length) / 2 ** bits
}

/** The cuts depend on the shape alone, so that jobs which never meet agree on them. */
export function slicesOfShard(shape: TableShape, shard: Shard | undefined): SliceRange {
  if (!shard) return ALL_SLICES
  const count = requireInteger('the number of shards', shard.count, 1, SLICE_COUNT)
  const index = requireInteger('a shard', shard.index, 1, count)
  const cut = (part: number) =>
    part === count ? SLICE_COUNT : Math.round(SLICE_COUNT * quantile(shape, part / count))
  return [cut(index - 1), cut(index)]
}
