import { invalidArgument } from '../../error.js'
import { checkTsvName } from '../../format/record/write-options.js'

/**
 * Another program's way of writing results, for scripts that parse it. It changes nothing about what matches.
 *
 * @category Searching
 */
export type ReportLayout = 'back_to_sequences' | 'grepq' | 'merkurio' | 'tallyman'

export const REPORT_FORMATS = ['tsv', 'json'] as const

/**
 * The formats of hit logs and tallies. In another program's layout, `tsv` stands for its plain text.
 *
 * @category Searching
 */
export type ReportFormat = (typeof REPORT_FORMATS)[number]

export const ANNOTATIONS = ['share', 'positions'] as const

/**
 * What is added to titles: the number of hits and the share of k-mers, or those and where the hits are.
 *
 * @category Searching
 */
export type HitAnnotation = (typeof ANNOTATIONS)[number]

/** A log of every hit in the records searched, whether or not they are selected. */
export interface HitLogOptions {
  /** Where to write the log; several files each get all of it. `-` is standard output. */
  readonly hits?: string | readonly string[] | undefined
  /** By default JSON for a name that ends in `.json`, and else TSV. */
  readonly hitsFormat?: ReportFormat | undefined
  /** What MerKurio's layout records about the run. */
  readonly provenance?:
    | { readonly commandLine?: readonly string[] | undefined; readonly queryFile?: string | undefined }
    | undefined
}

export function reportFormatOf(path: string | undefined, format: ReportFormat | undefined): ReportFormat {
  if (format === undefined) {
    checkTsvName(path ?? '')
    return /\.json(?:\.\w+)?$/i.test(path ?? '') ? 'json' : 'tsv'
  }
  if (REPORT_FORMATS.includes(format)) return format
  throw invalidArgument(`a report is written as tsv or json, not as '${format}'`)
}
