import type { KmerAlphabet, StrandMode } from '../shape.js'
import {
  filter,
  fromBytes,
  fromEntries,
  intersect,
  jaccardDistances,
  prune,
  quorum,
  stats,
  storedSpectrum,
  subtract,
  toBytes,
  toText,
  top,
  union,
  withTags,
} from './operations.js'
import type { KmerTable as Table } from './value.js'

/**
 * K-mers and their counts. The type carries k, the alphabet and the strand mode.
 *
 * @category Tables
 */
export type KmerTable<
  K extends number = number,
  A extends KmerAlphabet = 'dna',
  S extends StrandMode = A extends 'dna' ? 'canonical' : 'forward',
> = Table<K, A, S>

/**
 * Makes, combines, measures and serializes tables. Results are held in memory; `polymeric/node` streams them to files.
 * Tables that differ in k, alphabet or strand mode do not compile together, and throw `incompatible_tables` where
 * the types cannot tell.
 *
 * @category Tables
 */
export const KmerTable = {
  fromEntries,
  fromBytes,
  toBytes,
  toText,
  top,
  stats,
  storedSpectrum,
  withTags,
  filter,
  prune,
  union,
  intersect,
  subtract,
  quorum,
  jaccardDistances,
} as const

export type { CombineOptions, Quorum, TableOperation } from './combine.js'
export type { TableTextOptions } from './dump.js'
export type { ExpectedTable } from './expect.js'
export { Extensions, type ExtensionBase, type Side } from './extensions.js'
export type { KmerOrder, Spectrum, TableTags } from './layout.js'
export type { AlikeTables } from './operations.js'
export type { CountBounds, TableFilter } from './select.js'
export type { Shard } from './shard.js'
export { poolSpectrum, type SpectrumBuckets, type TableStats } from './stats.js'
export type { TableTextFormat } from './text.js'
export type { AnyKmerTable, KmerText, TableKmer } from './value.js'
export { plotSpectrum, type SpectrumPlotOptions, type SpectrumSeries } from './plot/plot.js'
