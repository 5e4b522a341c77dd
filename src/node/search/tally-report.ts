import { join } from 'node:path'
import { invalidArgument, requireOneOf } from '../../error.js'
import type { SearchPlan } from '../../search/match/plan.js'
import { kmerReportLines, strandOfOnlySet } from '../../search/report/back-to-sequences.js'
import { grepqLines, grepqReport } from '../../search/report/grepq.js'
import { type ReportLayout, type ReportFormat, reportFormatOf } from '../../search/report/options.js'
import type { TallyBy, TallyRows } from '../../search/report/rows.js'
import { Ledger, type LedgerOptions } from '../../search/report/tally.js'
import { tallyLines } from '../../search/report/tally-table.js'
import { tallymanLines } from '../../search/report/tallyman.js'
import type { OpenOutput, Output } from '../output.js'
import { inputName } from '../source.js'
import { distinctBaseNames } from './output-names.js'
import type { SearchSummary } from './run.js'

/** Where a tally is written, and how. With neither `output` nor `perInput` it is only returned. */
export interface TallyOutputOptions {
  /** `-` is standard output. */
  readonly output?: string | undefined
  /** A folder that gets a file for each input. It makes the tally one by `file`. */
  readonly perInput?: string | undefined
  /** By default JSON for a name that ends in `.json`, and else TSV. */
  readonly format?: ReportFormat | undefined
  /** Each is for one kind of tally, which becomes the default: by `kmer`, `file`, and `query` (in JSON, `variant`). */
  readonly layout?: Exclude<ReportLayout, 'merkurio'> | undefined
  /** Adds the names of the queries to grepq's lines. */
  readonly names?: boolean | undefined
}

type ReportOptions = TallyOutputOptions &
  Omit<LedgerOptions, 'files'> & { readonly title?: string | undefined }

/** The kind of tally that each layout holds, in the formats that it has. */
const KINDS: Record<NonNullable<TallyOutputOptions['layout']>, Partial<Record<ReportFormat, TallyBy>>> = {
  back_to_sequences: { tsv: 'kmer' },
  grepq: { tsv: 'query', json: 'variant' },
  tallyman: { tsv: 'file' },
}

export const TALLY_LAYOUTS = Object.keys(KINDS) as (keyof typeof KINDS)[]

function kindOf(
  { by, layout, perInput, output, names }: ReportOptions,
  format: ReportFormat,
): TallyBy | undefined {
  if (names && layout !== 'grepq') throw invalidArgument("only grepq's layout leaves names out unless asked")
  if (perInput !== undefined && output !== undefined) {
    throw invalidArgument('a tally goes either to one output or to a file for each input, not both')
  }
  let kind = by
  if (layout !== undefined) {
    kind = KINDS[requireOneOf('the layout', layout, TALLY_LAYOUTS)][format]
    if (!kind) throw invalidArgument(`the layout ${layout} has no JSON form`)
    if ((by ?? kind) !== kind)
      throw invalidArgument(`the layout ${layout}, as ${format}, is for a tally by ${kind}`)
  }
  if (perInput === undefined) return kind
  if ((kind ?? 'file') !== 'file')
    throw invalidArgument(`a tally by ${kind!} cannot have a file for each input`)
  return 'file'
}

/** Lines are joined up to this length, since each write costs more than a line does. */
const TEXT_PER_WRITE = 2 ** 16

async function writeLines(output: Output, lines: Iterable<string>): Promise<void> {
  let text = ''
  for (const line of lines) {
    text += line
    if (text.length < TEXT_PER_WRITE) continue
    await output.write(text)
    text = ''
  }
  await output.write(text)
}

function linesOf(
  ledger: Ledger,
  summary: SearchSummary,
  format: ReportFormat,
  options: ReportOptions,
): Iterable<string> {
  const { layout, title, names = false } = options
  switch (layout) {
    case 'back_to_sequences':
      return kmerReportLines(ledger.rows() as TallyRows['kmer'], strandOfOnlySet(ledger.plan))
    case 'grepq':
      return format === 'json' ? [grepqReport(ledger, title)] : grepqLines(ledger, title, names)
    case 'tallyman':
      return summary.inputs.flatMap(({ file }, source) => tallymanLines(file, ledger.queries(source)))
    case undefined:
      return tallyLines({ ...summary, rows: ledger.rows() }, format)
  }
}

export interface TallyReport {
  readonly ledger: Ledger
  /** Once the ledger is complete. */
  write(summary: SearchSummary): Promise<void>
}

/** Checks the options and opens the files, so that a mistake shows before the inputs are read. */
export async function openTallyReport(
  open: OpenOutput,
  plan: SearchPlan,
  paths: readonly string[],
  options: ReportOptions,
): Promise<TallyReport> {
  const { layout, perInput } = options
  const format = reportFormatOf(options.output, options.format)
  const by = kindOf(options, format)
  const ledger = new Ledger(plan, {
    ...options,
    by,
    top: options.top ?? (layout === 'grepq' && by === 'variant' ? 1 : undefined),
    reverses: layout === 'back_to_sequences' && strandOfOnlySet(plan) === 'reverse',
    files: paths.map(inputName),
  })

  type Contents = (summary: SearchSummary) => Iterable<string>
  const files: [Output, Contents][] = []
  const add = async (path: string, contents: Contents): Promise<unknown> =>
    files.push([await open(path), contents])
  if (options.output !== undefined)
    await add(options.output, (summary) => linesOf(ledger, summary, format, options))
  for (const [source, name] of perInput === undefined ? [] : distinctBaseNames(paths).entries()) {
    const stem = join(perInput!, name)
    if (layout === 'tallyman') {
      await add(`${stem}.txt`, ({ inputs }) => tallymanLines(inputs[source]!.file, ledger.queries(source)))
      await add(`${stem}.count`, ({ inputs }) => [`${inputs[source]!.records}\n`])
    } else {
      await add(`${stem}.${format}`, ({ inputs }) =>
        tallyLines({ ...inputs[source]!, rows: ledger.queries(source) }, format),
      )
    }
  }
  return {
    ledger,
    async write(summary) {
      for (const [output, contents] of files) await writeLines(output, contents(summary))
    },
  }
}
