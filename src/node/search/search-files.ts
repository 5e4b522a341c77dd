import { invalidArgument, requireOneOf } from '../../error.js'
import { alignmentFormatOfName } from '../../format/alignment/signatures.js'
import type { RecordBatch } from '../../format/batch.js'
import type { AnnotationSetup } from '../../search/report/annotation.js'
import { ANNOTATIONS } from '../../search/report/options.js'
import { type Criteria, criteriaOf } from '../../search/select/criteria.js'
import type { SearchSetup } from '../../search/select/searcher.js'
import type { Tagging } from '../alignments/outputs.js'
import type { InputPaths } from '../input.js'
import { type AdoptOutput, type OpenOutput, withOutputs } from '../output.js'
import { openSqliteExport } from '../sqlite/export.js'
import { withFolders } from '../temporary.js'
import type { HitLog } from './hit-log.js'
import type { SearchFilesOptions } from './options.js'
import { printSetupOf } from './print-setup.js'
import { RecordFiles } from './record-files.js'
import { runSearch, type SearchSummary } from './run.js'
import { Sources } from './sources.js'

export const SEARCH_LAYOUTS = ['back_to_sequences', 'grepq', 'merkurio'] as const

const logsHits = ({ hits = [] }: SearchFilesOptions): boolean => [hits].flat().length > 0

function checkReports(options: SearchFilesOptions): void {
  const { queries, annotate, kmerCounts, perQuery, layout, hitsFormat } = options
  if (layout !== undefined) requireOneOf('the layout', layout, SEARCH_LAYOUTS)
  if (annotate !== undefined) requireOneOf('annotate', annotate, ANNOTATIONS)
  if (!queries && (logsHits(options) || (annotate ?? kmerCounts ?? perQuery) !== undefined)) {
    throw invalidArgument('there is no query, so there are no hits to report and no files for each query')
  }
  if (!logsHits(options) && (layout === 'merkurio' || hitsFormat !== undefined)) {
    throw invalidArgument(
      `${hitsFormat ? 'a format' : "MerKurio's layout"} was chosen for a hit log, but no file`,
    )
  }
}

/** A malformed regex or expression is refused before any input is waited for. */
async function checkFilters({ filter, predicates }: Criteria): Promise<void> {
  for (const checked of [filter, predicates]) {
    if (checked) await (await import('../../search/filter/filter.js')).Filter.toPredicate(checked)
  }
}

async function annotationOf(
  options: SearchFilesOptions,
  criteria: Criteria,
): Promise<AnnotationSetup | undefined> {
  const isBare = options.layout === 'back_to_sequences'
  if (!isBare && options.annotate === undefined) return undefined
  const { strandOfOnlySet } = await import('../../search/report/back-to-sequences.js')
  const reverses = isBare && strandOfOnlySet(criteria.plan) === 'reverse'
  return { widths: criteria.widths, listsPositions: options.annotate === 'positions', isBare, reverses }
}

async function rewritesTaxids({ taxids, format, normalize }: SearchFilesOptions): Promise<boolean> {
  if (!taxids) return false
  const { asksForRewrite } = await import('../../search/taxonomy/policy.js')
  return asksForRewrite(taxids) || normalize !== undefined || (format ?? 'original') !== 'original'
}

async function openLog(
  open: OpenOutput,
  options: SearchFilesOptions,
  sources: Sources,
  { plan }: Criteria,
  tag: string | undefined,
): Promise<HitLog> {
  const { strand, caseSensitive, invert } = options
  const { names: inputs, mates, isPaired } = sources
  const run = { queries: plan!.queries, strand, caseSensitive, invert, inputs, mates, isPaired, tag }
  return (await import('./hit-log.js')).openHitLog(open, options, run)
}

async function searchInto(
  open: OpenOutput,
  adopt: AdoptOutput,
  sources: Sources,
  setup: SearchSetup,
  options: SearchFilesOptions,
  tag: Tagging | undefined,
): Promise<SearchSummary> {
  const { criteria, print } = setup
  const { kmerCounts, layout } = options
  const records =
    print && new RecordFiles(open, print, { sources, queries: criteria.plan?.queries ?? [], options })
  await records?.start()
  const log = logsHits(options) ? await openLog(open, options, sources, criteria, tag?.name) : undefined
  const counts =
    kmerCounts === undefined
      ? undefined
      : await (
          await import('./tally-report.js')
        ).openTallyReport(open, criteria.plan!, sources.paths, {
          by: 'kmer',
          output: kmerCounts,
          layout: layout === 'back_to_sequences' ? layout : undefined,
        })
  const database = await openSqliteExport(adopt, 'selection', sources, options)

  const whole = { ...setup, sqlite: database?.setup, log: log?.setup, tally: counts?.ledger.setup }
  const summary = await runSearch(sources, whole, options, async (reply) => {
    await records?.write(reply)
    if (reply.log) await log?.write(reply.log)
    if (reply.tally) counts?.ledger.add(reply.tally, reply.source)
    if (reply.sqlite) database?.insert(reply.sqlite)
  })
  database?.end()
  await records?.end()
  await log?.end(summary)
  await counts?.write(summary)
  return summary
}

/** Only the start of the input tells whether records leave as SAM or BAM, and under what header. */
async function withAlignments(
  setup: SearchSetup,
  first: RecordBatch | undefined,
  sources: Sources,
  tag: Tagging | undefined,
): Promise<SearchSetup> {
  const targets = [setup.print?.selected, setup.print?.discarded].flat()
  if (!tag && !first?.header && !targets.some((target) => alignmentFormatOfName(target?.name ?? '')))
    return setup
  const { printAsAlignments } = await import('../alignments/outputs.js')
  return { ...setup, print: printAsAlignments(setup, first, sources, tag), selectsAll: tag?.keepsAll }
}

/** The run behind `searchFiles` and `tagAlignments`. */
export async function search(
  inputs: InputPaths,
  options: SearchFilesOptions,
  tag?: Tagging,
): Promise<SearchSummary> {
  checkReports(options)
  const sources = new Sources(inputs, options)
  const criteria = await criteriaOf(options, sources.isPaired)
  await checkFilters(criteria)
  const annotation = await annotationOf(options, criteria)
  const setup: SearchSetup = {
    criteria,
    annotation,
    hasMateFiles: sources.mates !== undefined,
    print: printSetupOf(options, sources, annotation?.reverses ?? false),
    rewritesTaxids: await rewritesTaxids(options),
  }
  const { threads, signal, perQuery, perInput } = options
  return withFolders([perQuery, perInput], () =>
    withOutputs({ inputs: sources.protected, threads, signal }, (open, adopt) =>
      sources.withFirstBatch(async (first) =>
        searchInto(open, adopt, sources, await withAlignments(setup, first, sources, tag), options, tag),
      ),
    ),
  )
}

/**
 * Selects records or pairs from files, on worker threads and in constant memory: the `grep` command. Records
 * leave in order, and byte for byte unless a format or an annotation is asked for. If it fails, no file is left.
 *
 * ```ts
 * const { selected } = await searchFiles('reads.fq.gz', { queries: [Query.motif('GGATTAGATACCC')], output: '16s.fq' })
 * ```
 *
 * @category Searching
 */
export const searchFiles = (inputs: InputPaths, options: SearchFilesOptions = {}): Promise<SearchSummary> =>
  search(inputs, options)
