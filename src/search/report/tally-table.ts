import { tsvLine } from './cells.js'
import type { ReportFormat } from './options.js'
import type { KmerPosition, Tally, TallyBy } from './rows.js'

type Value = string | number | undefined | readonly KmerPosition[]

function cellOf(value: Value): string | number {
  if (typeof value !== 'object') return value ?? ''
  return value.map(({ record, start, strand }) => `${record}:${start}${strand}`).join(',')
}

/** A tally in our own layout, a line at a time. The columns of TSV are the fields of the rows. */
export function* tallyLines(
  { records, letters, rows }: Tally<TallyBy>,
  format: ReportFormat,
): Generator<string> {
  if (format === 'tsv') {
    for (const row of rows) {
      // K-mers come by the million, and need no escaping.
      if ('kmer' in row && !row.positions) yield `${row.kmer}\t${row.occurrences}\t${row.records}\n`
      else yield tsvLine((Object.values(row) as Value[]).map(cellOf))
    }
    return
  }
  yield `{"records":${records},"letters":${letters},"rows":[`
  let separator = ''
  for (const row of rows) {
    yield `${separator}\n${JSON.stringify(row)}`
    separator = ','
  }
  yield '\n]}\n'
}
