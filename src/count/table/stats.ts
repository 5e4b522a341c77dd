import { requireInteger } from '../../error.js'
import { boundsOf, type CountBounds } from './algebra/select.js'
import type { Spectrum } from './file/layout.js'
import type { StoredTable } from './file/stored.js'
import { SpectrumTally } from './spectrum.js'

/**
 * The four figures of `jellyfish stats`.
 *
 * @category Tables
 */
export interface TableStats {
  /** K-mers seen once. */
  readonly unique: number
  /** Different k-mers. */
  readonly distinct: number
  /** The sum of all counts. */
  readonly total: number
  readonly maxCount: number
}

export const addStats = (parts: readonly TableStats[]): TableStats =>
  parts.reduce(
    (sum, part) => ({
      unique: sum.unique + part.unique,
      distinct: sum.distinct + part.distinct,
      total: sum.total + part.total,
      maxCount: Math.max(sum.maxCount, part.maxCount),
    }),
    { unique: 0, distinct: 0, total: 0, maxCount: 0 },
  )

export function statsOfSpectrum(spectrum: Spectrum, bounds: CountBounds): TableStats {
  const { minCount, maxCount } = boundsOf(bounds)
  return addStats(
    spectrum
      .filter(([count]) => count >= minCount && count <= maxCount)
      .map(([count, distinct]) => ({
        unique: count === 1 ? distinct : 0,
        distinct,
        total: count * distinct,
        maxCount: count,
      })),
  )
}

/** The spectrum of the k-mers that a table holds. It reads, and so checks, every byte, and pauses after each piece. */
export function* measureSpectrum(table: StoredTable): Generator<undefined, Spectrum> {
  const tally = new SpectrumTally()
  for (const { counts } of table.entries()) {
    tally.add(counts)
    yield
  }
  return tally.toSpectrum()
}

/**
 * The buckets of `jellyfish histo`: each is `step` counts wide, one gathers all below `low` and one all above `high`.
 *
 * @category Tables
 */
export interface SpectrumBuckets {
  /** 1 by default. */
  readonly low?: number | undefined
  /** By default there is no bound, and nothing is pooled at the top. */
  readonly high?: number | undefined
  /** 1 by default. */
  readonly step?: number | undefined
  /** Lists empty buckets too: all of them up to `high`, or without it up to the last that is not empty. */
  readonly includeEmpty?: boolean | undefined
}

/** Each bucket's least count and its number of distinct k-mers. Lazy, since the empty ones can be very many. */
export function* poolSpectrum(
  spectrum: Spectrum,
  { low = 1, high, step = 1, includeEmpty }: SpectrumBuckets = {},
): Generator<[count: number, distinct: number]> {
  const base = Math.max(requireInteger('low', low, 0) - requireInteger('step', step, 1), 0)
  const last =
    high === undefined ? Infinity : Math.floor((requireInteger('high', high, low) + step - base) / step)
  const buckets = new Map<number, number>()
  let end = 0
  for (const [count, distinct] of spectrum) {
    const bucket = Math.min(Math.max(Math.floor((count - base) / step), 0), last)
    buckets.set(bucket, (buckets.get(bucket) ?? 0) + distinct)
    end = bucket + 1
  }
  if (!includeEmpty) for (const [bucket, distinct] of buckets) yield [base + bucket * step, distinct]
  else
    for (let bucket = 0; bucket < (high === undefined ? end : last + 1); bucket++)
      yield [base + bucket * step, buckets.get(bucket) ?? 0]
}
