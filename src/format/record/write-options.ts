import { invalidArgument, requireInteger, requireOneOf } from '../../error.js'
import { extensionOf } from '../names.js'
import { TITLE_STYLES, type TitleStyle } from './title.js'

/**
 * How records are written.
 *
 * - `original`: as they came; other inputs than FASTA and FASTQ become FASTQ if they have qualities, else FASTA.
 * - `fasta`, `fastq`: rewritten, FASTQ with a bare `+`, and with Phred 40 where there were no qualities.
 * - `json`: one array of objects with `annotations`, `id`, `qualities` and `sequence`.
 * - `sequence`: a line of letters each. `id-sequence`: the same after the id and a tab.
 *
 * @category Records
 */
export type OutputFormat = 'original' | 'fasta' | 'fastq' | 'json' | 'sequence' | 'id-sequence'

export const OUTPUT_FORMATS: readonly OutputFormat[] = [
  'original',
  'fasta',
  'fastq',
  'json',
  'sequence',
  'id-sequence',
]

/**
 * Options for whatever writes records.
 *
 * @category Records
 */
export interface RecordWriteOptions {
  /** By default what the output's name says, or else `original`. */
  readonly format?: OutputFormat | undefined
  /** Letters in a line of FASTA; 0 for one line. */
  readonly lineWidth?: number | undefined
  /**
   * Writes records as OBITools does: lower case, FASTA in lines of 60, and titles in this style with sorted
   * keys. An empty sequence is then an error unless `skipEmpty` is set.
   */
  readonly normalize?: TitleStyle | undefined
  /** Leaves out records that have no letters. */
  readonly skipEmpty?: boolean | undefined
}

export function checkWriteOptions({ format = 'original', lineWidth, normalize }: RecordWriteOptions): void {
  requireOneOf('format', format, OUTPUT_FORMATS)
  if (normalize !== undefined) requireOneOf('normalize', normalize, TITLE_STYLES)
  if (lineWidth === undefined) return
  requireInteger('the line width', lineWidth, 0)
  if (format !== 'fasta' && format !== 'original') {
    throw invalidArgument(`only FASTA has a line width, and the output is ${format}`)
  }
}

const FORMATS_BY_NAME: readonly (readonly [RegExp, OutputFormat])[] = [
  [/^(?:fa|fasta|fna|faa|ffn|fas)$/, 'fasta'],
  [/^(?:fq|fastq)$/, 'fastq'],
  [/^json$/, 'json'],
]

/** In lower case, and from before that of any compression. */
/** The format that a name such as `out.fq.gz` stands for. */
export function formatOfName(name: string): OutputFormat | undefined {
  const extension = extensionOf(name)
  return FORMATS_BY_NAME.find(([pattern]) => pattern.test(extension))?.[1]
}

/** Write options once the output is known. They are plain data, so they can go to a worker. */
export interface WriterOptions extends RecordWriteOptions {
  /** The output's name. Records that already are what it says still leave as they came. */
  readonly name?: string | undefined
}

export const outputFormatOf = ({ format, name = '' }: WriterOptions): OutputFormat =>
  format ?? formatOfName(name) ?? 'original'

/** Of formats that are only read. FASTA under such a name would fail in the next tool, not here. */
const UNWRITABLE = /^(?:sam|bam|cram|gb|gbk|gbff|genbank|embl|ecopcr|csv|kmers)$/

export function checkOutputName({ format, name = '' }: WriterOptions): void {
  const extension = extensionOf(name)
  if (format === undefined && UNWRITABLE.test(extension))
    throw invalidArgument(`records cannot be written as .${extension}: name a FASTA, FASTQ or JSON file`)
}

/** Refuses a name that promises another format than the tab-separated text that would be written under it. */
export function checkTsvName(name: string): void {
  const extension = extensionOf(name)
  if (UNWRITABLE.test(extension) || formatOfName(name) === 'fastq')
    throw invalidArgument(`this output is tab-separated, not .${extension}: name it .tsv, or choose a format`)
}
