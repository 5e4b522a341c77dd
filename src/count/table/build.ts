import { invalidArgument, requireInteger } from '../../error.js'
import { shorten } from '../../message.js'
import { keyWords, type TableShape } from '../shape.js'
import { storeDraft } from './file/draft.js'
import { sliceOfKey } from './file/layout.js'
import type { StoredTable } from './file/stored.js'
import { keyOfText } from './keys.js'
import { SpectrumTally } from './spectrum.js'

/** A table from k-mers and counts in any order. Those that are filed under one key are summed. */
export function storeEntries(
  shape: TableShape,
  entries: Iterable<readonly [{ toString(): string }, number]>,
): StoredTable {
  const slices: (Map<bigint, number> | undefined)[] = []
  for (const [kmer, count] of entries) {
    const text = kmer.toString()
    const key = text.length === shape.k ? keyOfText(shape, text)?.key : undefined
    if (key === undefined)
      throw invalidArgument(`'${shorten(text)}' is not a ${shape.alphabet} ${shape.k}-mer`)
    if (requireInteger('a count', count, 0) === 0) continue
    const counts = (slices[sliceOfKey(shape, key)] ??= new Map<bigint, number>())
    counts.set(key, (counts.get(key) ?? 0) + count)
  }
  const tally = new SpectrumTally()
  return storeDraft({
    shape,
    *entries() {
      for (const slice of slices) {
        if (!slice) continue
        const sorted = [...slice].sort(([a], [b]) => (a < b ? -1 : 1))
        const keys = BigUint64Array.from(
          sorted.flatMap(([key]) => (keyWords(shape) === 1 ? [key] : [key, key >> 64n])),
        )
        const counts = Float64Array.from(sorted, ([, count]) => count)
        tally.add(counts)
        yield { length: sorted.length, keys, counts }
      }
    },
    describe: () => ({ spectrum: tally.toSpectrum() }),
  })
}
