import { requireInteger } from '../../error.js'
import type { Tally, TallyBy } from '../../search/report/rows.js'
import type { TallyOptions } from '../../search/report/tally.js'
import { junctionsOf } from '../../search/report/tallyman.js'
import { criteriaOf } from '../../search/select/criteria.js'
import { requireQueries } from '../../search/select/options.js'
import { takeMatches } from '../../search/select/sample.js'
import type { InputPaths } from '../input.js'
import { withOutputs } from '../output.js'
import { openSqliteExport } from '../sqlite/export.js'
import type { SqliteOptions } from '../sqlite/options.js'
import { withFolders } from '../temporary.js'
import { runSearch, type SearchSummary } from './run.js'
import { type SearchInputOptions, Sources } from './sources.js'
import { openTallyReport, type TallyOutputOptions } from './tally-report.js'

/**
 * What {@link tallyFiles} takes.
 *
 * @category Tallies
 */
export interface TallyFilesOptions<By extends TallyBy = TallyBy>
  extends TallyOptions<By>, SearchInputOptions, TallyOutputOptions, SqliteOptions {
  /** Ends each input with the record that brings the `records` of all queries together to this many. */
  readonly maxMatches?: number | undefined
}

/**
 * Counts the hits of each query in files, on worker threads: the `tally` command. In the result, `selected` is
 * the number of records with any hit.
 *
 * ```ts
 * const { rows } = await tallyFiles('reads.fq.gz', { queries: await readQueries('primers.fa'), by: 'variant' })
 * ```
 *
 * @category Tallies
 */
export function tallyFiles<By extends TallyBy = 'query'>(
  inputs: InputPaths,
  options: TallyFilesOptions<By> &
    ({ readonly by: By } | { readonly layout?: undefined; readonly perInput?: undefined }),
): Promise<Tally<By> & SearchSummary>
/** Where a layout or a folder chooses the kind of tally, the rows may be of any kind. */
export function tallyFiles(
  inputs: InputPaths,
  options: TallyFilesOptions,
): Promise<Tally<TallyBy> & SearchSummary>
export async function tallyFiles(
  inputs: InputPaths,
  options: TallyFilesOptions,
): Promise<Tally<TallyBy> & SearchSummary> {
  const { layout, maxMatches, threads, signal, onWarning } = options
  if (maxMatches !== undefined) requireInteger('the greatest number of matches', maxMatches, 1)
  const given = requireQueries(options.queries)
  const queries = layout === 'tallyman' ? junctionsOf(given, onWarning) : given
  const sources = new Sources(inputs, options)
  const criteria = await criteriaOf({ ...options, queries }, false)
  const sample = maxMatches === undefined ? undefined : await takeMatches(maxMatches, criteria)
  return withFolders([options.perInput], () =>
    withOutputs({ inputs: sources.protected, threads, signal }, async (open, adopt) => {
      const report = await openTallyReport(open, criteria.plan!, sources.paths, {
        ...options,
        title: queries.title,
      })
      const { ledger } = report
      const database = await openSqliteExport(adopt, 'tally', sources, { ...options, queries })
      const summary = await runSearch(
        sources,
        { criteria, tally: ledger.setup, sqlite: database?.setup },
        { ...options, sample },
        (reply) => {
          if (reply.tally) ledger.add(reply.tally, reply.source)
          if (reply.sqlite) database?.insert(reply.sqlite)
        },
      )
      database?.end()
      await report.write(summary)
      return { ...summary, rows: ledger.rows() }
    }),
  )
}
