import { expandedPattern } from '../query/expand.js'
import type { Query } from '../query/query.js'
import { inlineText } from './cells.js'
import type { Ledger } from './tally.js'

const writtenForm = (query: Query): string => (query._tag === 'kmers' ? query.name : query.text)

/**
 * The lines of grepq's `summarise` and `tune`. `title` is that of a JSON pattern file, whose patterns keep their
 * order and spelling; those of a plain list are expanded and ranked.
 */
export function grepqLines(ledger: Ledger, title: string | undefined, hasNames: boolean): string[] {
  const { queries } = ledger.plan
  const rows = ledger
    .everyQuery()
    .map((row, place) => ({ ...row, query: queries[place]! }))
    .filter(({ occurrences }) => ledger.admits(occurrences))
  const found = rows.filter(({ records }) => records > 0)
  const lines = hasNames
    ? [
        `Regex Set Name: ${title ?? ''}`,
        ...rows.map(({ name, query, records }) => `${name} (${writtenForm(query)}): ${records}`),
      ]
    : title === undefined
      ? found
          .sort((a, b) => b.records - a.records)
          .map((row) => `${expandedPattern(row.query)}: ${row.records}`)
      : found.map(({ query, records }) => `${writtenForm(query)}: ${records}`)
  return lines.map((line) => `${inlineText(line)}\n`)
}

/** grepq's `matches.json`: compact, with sorted keys and no last newline. */
export function grepqReport(ledger: Ledger, title = ''): string {
  const regex = ledger.everyQuery().map(({ name, records }, place) => ({
    regexCount: records,
    regexName: name,
    regexString: writtenForm(ledger.plan.queries[place]!),
    variants: ledger
      .variantsOf(place)
      .map(({ records: count, variant, variantName = null }) => ({ count, variant, variantName })),
  }))
  return JSON.stringify({ regexSet: { regex, regexSetName: title } })
}
