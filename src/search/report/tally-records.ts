import type { RecordSource } from '../../format/record/encode.js'
import { reportOnce } from '../filter/warnings.js'
import { criteriaOf } from '../select/criteria.js'
import { inBatches } from '../select/in-batches.js'
import { requireQueries } from '../select/options.js'
import { addTotals, noTotals, openSearcher } from '../select/searcher.js'
import type { Tally, TallyBy } from './rows.js'
import { Ledger, type TallyOptions } from './tally.js'

/**
 * Counts the hits of each query, or of each variant or k-mer, in records from anywhere.
 *
 * @category Tallies
 */
export async function tallyRecords<By extends Exclude<TallyBy, 'file'> = 'query'>(
  records: RecordSource,
  options: TallyOptions<By>,
): Promise<Tally<By>> {
  const criteria = await criteriaOf({ ...options, queries: requireQueries(options.queries) }, false)
  const ledger = new Ledger(criteria.plan!, { ...options, files: [''] })
  const search = await openSearcher({ criteria, tally: ledger.setup })
  const warn = reportOnce(options.onWarning)
  const sum = noTotals()
  for await (const [reads] of inBatches(records, 1, (record) => [record])) {
    for (const { tally, totals, warnings } of search({ ...reads, source: 0 })) {
      if (tally) ledger.add(tally, 0)
      if (totals) addTotals(sum, totals)
      warnings.forEach(warn)
    }
  }
  return { records: sum.records, letters: sum.letters, rows: ledger.rows() as Tally<By>['rows'] }
}
