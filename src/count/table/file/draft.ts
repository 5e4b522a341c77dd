import { PolymericError } from '../../../error.js'
import type { Entries } from '../../entries.js'
import { keyWords, type TableShape } from '../../shape.js'
import { TableCollector, type TablePiece } from './collect.js'
import { SliceEncoder } from './encode.js'
import { keyAt, sliceOfKey, type SliceRow, type TableTrailer } from './layout.js'
import { tableHeader, tableTrailer } from './serialize.js'
import type { StoredTable } from './stored.js'

/** A table that is worked out as it is read, on its way to memory or to a file. */
export interface TableDraft {
  readonly shape: TableShape
  /** In ascending order. No piece spans two slices; a piece may be empty, so that long work is seen to move. */
  entries(): Iterable<Entries>
  /** Known only when the entries have been read. */
  describe(): Omit<TableTrailer, 'rows'>
}

export const draftOf = (stored: StoredTable): TableDraft => ({
  shape: stored.shape,
  entries: () => stored.entries(),
  describe: () => ({ spectrum: stored.spectrum, tags: stored.tags, range: stored.range }),
})

function* encodeSlices(draft: TableDraft): Generator<TablePiece> {
  const encoder = new SliceEncoder(draft.shape)
  let current = 0
  let total = 0
  const finish = () => {
    const end = encoder.finish()
    total += end.row?.total ?? 0
    if (total > Number.MAX_SAFE_INTEGER)
      throw new PolymericError('limit_exceeded', "a table's counts must add up to less than 2^53")
    return end
  }
  for (const entries of draft.entries()) {
    const slice =
      entries.length > 0 ? sliceOfKey(draft.shape, keyAt(entries.keys, keyWords(draft.shape), 0)) : current
    if (slice !== current) yield finish()
    current = slice
    yield { bytes: encoder.push(entries) }
  }
  yield finish()
}

/** The bytes of a `.kmers` file, in lent pieces. */
export function* serializeDraft(draft: TableDraft): Generator<Uint8Array> {
  const rows: SliceRow[] = []
  yield tableHeader(draft.shape)
  for (const { bytes, row } of encodeSlices(draft)) {
    if (row) rows.push(row)
    yield bytes
  }
  yield tableTrailer(draft.shape, { ...draft.describe(), rows })
}

export function storeDraft(draft: TableDraft): StoredTable {
  const collector = new TableCollector()
  for (const piece of encodeSlices(draft)) collector.add(piece)
  return collector.finish(draft.shape, draft.describe())
}
