import { combine } from '../../../count/table/algebra/combine.js'
import { checkFilter, type TableFilter } from '../../../count/table/algebra/select.js'
import { serializeDraft } from '../../../count/table/file/draft.js'
import type { TableTags } from '../../../count/table/file/layout.js'
import type { StoredTable } from '../../../count/table/file/stored.js'
import { DEFAULT_WORD_SIZE } from '../../../packed/entropy/words.js'
import { withOutput } from '../../output.js'
import type { RunOptions } from '../../run-options.js'
import { drive, watched } from '../drive.js'

/** The index's record of a filter, under obik's names. */
export function tagsOfFilter({
  minCount,
  maxCount,
  entropyAbove,
  entropyWordSize = DEFAULT_WORD_SIZE,
}: TableFilter): TableTags {
  const entropy =
    entropyAbove === undefined ? {} : { entropy_filter: entropyAbove, entropy_filter_size: entropyWordSize }
  const values = Object.entries({ min_occurrence: minCount, max_occurrence: maxCount, ...entropy })
  return Object.fromEntries(
    values.flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]])),
  )
}

/** Writes what passes the filter, with these tags in place of the table's. Every byte is checked on the way. */
export function writeFiltered(
  table: StoredTable,
  filter: TableFilter,
  path: string,
  tags: TableTags,
  options: RunOptions,
): Promise<void> {
  const draft = combine(watched([table], options), 'union', checkFilter(table.shape, filter))
  const pieces = serializeDraft({ ...draft, describe: () => ({ ...draft.describe(), tags }) })
  return withOutput(path, { ...options, inputs: [] }, (output) =>
    drive(pieces, options, (piece) => output.write(piece)),
  )
}
