import { invalidArgument } from '../../../error.js'
import { createTableKernel } from '../../../kernel/table.js'
import { KEY_ALPHABETS } from '../../shape.js'
import { draftOf, type TableDraft } from '../file/draft.js'
import type { StoredTable } from '../file/stored.js'
import { codeReader } from '../keys.js'
import { roundSize, WindowLookup } from '../lookup/lookup.js'
import { commonShape } from './sweep.js'

/** For each k-mer in order, the extensions that lead to a k-mer which is not in `table`, and is in `seen` if given. */
function findDangling(table: StoredTable, seen: StoredTable | undefined): Uint8Array {
  const { k } = table.shape
  const capacity = Math.min(roundSize([table]), 8 * table.size)
  const lookup = new WindowLookup(createTableKernel(), commonShape(seen ? [table, seen] : [table]), capacity)
  const bases = new TextEncoder().encode(KEY_ALPHABETS.dna.letters)
  const dangling = new Uint8Array(table.size)
  /** For each neighbour in the lookup, 8 times its k-mer's rank plus its extension's bit. */
  const owners = new Float64Array(capacity)

  const settle = (): void => {
    const isAbsent = Uint8Array.from(lookup.resolve(table).counts, (count) => Number(count === 0))
    const seenCounts = seen && lookup.resolve(seen).counts
    isAbsent.forEach((absent, at) => {
      if (absent && seenCounts?.[at] !== 0) dangling[Math.floor(owners[at]! / 8)]! |= 1 << (owners[at]! % 8)
    })
    lookup.clear()
  }

  // The k-mer stands between two spare letters, so that either neighbour is a view of the same bytes.
  const letters = new Uint8Array(k + 2)
  const [leftNeighbour, rightNeighbour] = [letters.subarray(0, k), letters.subarray(2)]
  let rank = 0
  for (const { length, keys, extensions } of table.entries()) {
    const codesAt = codeReader(table.shape, keys)
    for (let index = 0; index < length; index++, rank++) {
      const codes = codesAt(index)
      for (let letter = 0; letter < k; letter++) letters[letter + 1] = bases[codes[letter]!]!
      for (let bit = 0; bit < 8; bit++) {
        if (((extensions![index]! >> bit) & 1) === 0) continue
        if (lookup.room === 0) settle()
        letters[0] = letters[k + 1] = bases[bit & 3]!
        owners[capacity - lookup.room] = 8 * rank + bit
        lookup.add(bit < 4 ? leftNeighbour : rightNeighbour)
      }
    }
  }
  settle()
  return dangling
}

export function pruneExtensions(table: StoredTable, seen: StoredTable | undefined): TableDraft {
  if (!table.shape.extensions) throw invalidArgument('the table was counted without extensions')
  return {
    ...draftOf(table),
    *entries() {
      const dangling = findDangling(table, seen)
      let rank = 0
      for (const entries of table.entries()) {
        for (let index = 0; index < entries.length; index++) entries.extensions![index]! &= ~dangling[rank++]!
        yield entries
      }
    },
  }
}
