import { PolymericError, requireOneOf } from '../error.js'
import { BAM_SIGNATURE, isBam } from './alignment/signatures.js'
import { ALIGNMENT_VIEWS, type AlignmentView } from './alignment/view.js'
import type { RecordBatch, RecordFormat } from './batch.js'
import { type Chunks, close, peek } from './bytes/chunks.js'
import { HEAD_BYTES, plainText } from './bytes/text.js'
import { describeOpening, detectFormat, isBinary, openingOf } from './detect.js'
import { readFastx } from './fastx/read.js'
import type { FlatFormat } from './flat/signatures.js'
import { type QualityEncoding, recoder } from './record/recode.js'
import { TITLE_STYLES, type TitleStyle } from './record/title.js'

/**
 * How records are read.
 *
 * @category Records
 */
export interface ReadOptions {
  /** The format that the input must have. By default its content decides. */
  readonly inputFormat?: RecordFormat | undefined
  /** How FASTA and FASTQ titles hold attributes. By default JSON if `{` follows the id, and else OBI. */
  readonly titleStyle?: TitleStyle | undefined
  /** How the input spells qualities; by default `phred33`. Whatever it is, they are Phred+33 once read. */
  readonly qualityEncoding?: QualityEncoding | undefined
  /** Rewrites U as T, keeping its case, before anything else sees the sequence. */
  readonly uToT?: boolean | undefined
  /** What SAM and BAM are read as. By default `reads`; a search takes them as `stored`. */
  readonly alignments?: AlignmentView | undefined
}

export interface BatchOptions extends ReadOptions {
  readonly file: string
  /** Lets a long FASTA record come in pieces, each of which repeats this many letters of the one before. */
  readonly overlap?: number | undefined
}

export type BatchReader = (chunks: Chunks, options: BatchOptions) => AsyncIterable<RecordBatch>

const flat = (format: FlatFormat) => async (): Promise<BatchReader> =>
  (await import('./flat/read.js')).flatReader(format)

/** Readers of the rarer formats load when they are first needed. */
const READERS: Partial<Record<RecordFormat, () => BatchReader | Promise<BatchReader>>> = {
  fasta: () => (chunks, options) => readFastx('fasta', chunks, options),
  fastq: () => (chunks, options) => readFastx('fastq', chunks, options),
  sam: async () => (await import('./alignment/read-sam.js')).readSam,
  bam: async () => (await import('./alignment/read-bam.js')).readBam,
  genbank: flat('genbank'),
  embl: flat('embl'),
  ecopcr: flat('ecopcr'),
  csv: flat('csv'),
}

export const RECORD_FORMATS = Object.keys(READERS) as RecordFormat[]

function chooseFormat(opening: string, { file, inputFormat: forced }: BatchOptions): RecordFormat {
  const detected = detectFormat(opening)
  if (detected && (!forced || forced === detected)) return detected
  // Neither the first version of ecoPCR nor a very wide table shows what it is in its opening.
  if (!detected && (forced === 'ecopcr' || forced === 'csv') && !isBinary(opening)) return forced
  const expected = forced ? `not ${forced.toUpperCase()}` : 'not a sequence file'
  const appearance = detected?.toUpperCase() ?? describeOpening(opening)
  throw new PolymericError('unknown_format', `${expected}: it looks like ${appearance}`, { file, line: 1 })
}

/** The records in uncompressed bytes of any format. Every reader of sequences starts here. */
export async function* readBatches(chunks: Chunks, options: BatchOptions): AsyncGenerator<RecordBatch> {
  const { inputFormat, titleStyle, alignments } = options
  if (inputFormat !== undefined) requireOneOf('inputFormat', inputFormat, RECORD_FORMATS)
  if (titleStyle !== undefined) requireOneOf('titleStyle', titleStyle, TITLE_STYLES)
  if (alignments !== undefined) requireOneOf('alignments', alignments, ALIGNMENT_VIEWS)
  const recode = recoder(options)
  const [start, whole] = await peek(chunks, BAM_SIGNATURE.length)
  const [head, text] = await peek(isBam(start) ? whole : await plainText(whole), HEAD_BYTES)
  try {
    const opening = openingOf(head)
    const format = opening === '' ? (inputFormat ?? 'fasta') : chooseFormat(opening, options)
    const read = await READERS[format]!()
    const isStyled = titleStyle !== undefined && (format === 'fasta' || format === 'fastq')
    for await (const batch of read(text, options)) {
      recode?.(batch)
      yield isStyled ? { ...batch, titleStyle } : batch
    }
  } finally {
    await close(text)
  }
}
