// An index laid out as obik prints it.
import type { TableTags } from '../../../count/table/file/layout.js'
import { PolymericError } from '../../../error.js'
import type { KmerIndex } from './open.js'

const unlessEmpty = (tags: TableTags): TableTags | undefined =>
  Object.keys(tags).length > 0 ? tags : undefined

export function summaryOf({ folder, sets, tags }: KmerIndex): Record<string, unknown> {
  const first = sets[0]?.table
  return {
    path: folder,
    k: first?.k,
    alphabet: first?.alphabet,
    strand: first?.strand,
    total_sets: sets.length,
    total_kmers: sets.reduce((sum, set) => sum + set.table.size, 0),
    total_disk_bytes: sets.reduce((sum, set) => sum + set.diskBytes, 0),
    metadata: unlessEmpty(tags),
    sets: sets.map((set) => ({
      index: set.position,
      id: set.name,
      count: set.table.size,
      disk_bytes: set.diskBytes,
      metadata: unlessEmpty(set.tags),
    })),
  }
}

/** A row for each count that some set has: the count, then each set's distinct k-mers. */
export function spectraOf({ folder, sets }: KmerIndex): number[][] {
  const spectra = sets.map(({ table }) => new Map(table.spectrum))
  const counts = [...new Set(spectra.flatMap((spectrum) => [...spectrum.keys()]))].sort((a, b) => a - b)
  if (counts.length === 0)
    throw new PolymericError('no_kmers', 'these sets saw no k-mer, so they have no spectrum', {
      file: folder,
    })
  return counts.map((count) => [count, ...spectra.map((spectrum) => spectrum.get(count) ?? 0)])
}
