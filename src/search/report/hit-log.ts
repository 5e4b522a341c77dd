import type { MatchOptions } from '../match/plan.js'
import type { Query } from '../query/query.js'
import { tsvLine } from './cells.js'
import type { HitTotals } from './hit-counter.js'
import { type LogSetup, row, type RowTemplate } from './hit-logger.js'
import type { HitLogOptions, ReportFormat } from './options.js'

/** What a log may say of the run that it comes from. */
export interface LoggedRun extends MatchOptions, Pick<HitLogOptions, 'provenance'> {
  readonly queries: readonly Query[]
  readonly invert?: boolean | undefined
  readonly inputs: readonly string[]
  readonly mates?: readonly string[] | undefined
  readonly isPaired?: boolean | undefined
  /** The name of the tag, if alignments are being tagged. */
  readonly tag?: string | undefined
}

export interface RunTotals {
  readonly records: number
  readonly letters: number
  /** Records, or pairs. */
  readonly selected: number
}

/** One file of a log. Its rows come between the opening and the closing; those of JSON each begin with a comma. */
export interface LogDocument {
  readonly opening: string
  readonly row: RowTemplate
  closing(run: RunTotals, hits: HitTotals): string
}

export type LogLayout = Pick<LogSetup, 'names' | 'entries'> & Readonly<Record<ReportFormat, LogDocument>>

function totalsOf({ records, letters, selected }: RunTotals, hits: HitTotals): Record<string, number> {
  return { records, letters, hits: hits.hits, recordsWithHits: hits.recordsWithHits, selected }
}

/** Adds a last field to a row that ends in `ending`. */
const withMate = (template: RowTemplate, label: string, ending: string): RowTemplate => ({
  ...template,
  texts: [...template.texts.slice(0, -1), template.texts.at(-1)!.slice(0, -ending.length) + label, ending],
  fields: [...template.fields, 'mate'],
})

const TSV_COLUMNS = 'file\trecord\tquery\tstrand\tstart\tend\terrors\tmatch'

export function ownLayout({ queries, isPaired }: LoggedRun): LogLayout {
  const names = queries.map(({ name }) => name)
  const counted = ({
    occurrences,
    records,
  }: HitTotals): { name: string; occurrences: number; records: number }[] =>
    names.map((name, query) => ({ name, occurrences: occurrences[query]!, records: records[query]! }))
  const tsv = row(
    'tsv',
  )`${'file'}\t${'id'}\t${'entry'}\t${'strand'}\t${'start'}\t${'end'}\t${'errors'}\t${'match'}\n`
  const json = row(
    'json',
  )`,\n{"file":"${'file'}","record":"${'id'}","query":"${'entry'}","strand":"${'strand'}",\
"start":${'start'},"end":${'end'},"errors":${'errors'},"match":"${'match'}"}`
  return {
    names,
    tsv: {
      opening: `${TSV_COLUMNS}${isPaired ? '\tmate' : ''}\n`,
      row: isPaired ? withMate(tsv, '\t', '\n') : tsv,
      closing: (run, hits) =>
        [
          ...counted(hits).map((query) => ['query', ...Object.values(query)]),
          ...Object.entries(totalsOf(run, hits)),
        ]
          .map((cells) => `#${tsvLine(cells)}`)
          .join(''),
    },
    json: {
      opening: '{"hits":[',
      row: isPaired ? withMate(json, ',"mate":', '}') : json,
      closing(run, hits) {
        const list = counted(hits).map((query) => `\n${JSON.stringify(query)}`)
        return `\n],"queries":[${list.join(',')}\n],"totals":${JSON.stringify(totalsOf(run, hits))}}\n`
      },
    },
  }
}
