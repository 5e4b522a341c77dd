// What a search does about SAM and BAM. It is loaded only if the input is one, or an output is named as one.
import { invalidArgument, PolymericError } from '../../error.js'
import { type AlignmentHeader, encodeHeader, headerOf } from '../../format/alignment/header.js'
import type { AlignmentFormat } from '../../format/alignment/layout.js'
import { alignmentFormatOfName } from '../../format/alignment/signatures.js'
import type { RecordBatch } from '../../format/batch.js'
import { outputFormatOf } from '../../format/record/write-options.js'
import type { PrintSetup, Target, TargetOptions } from '../../search/select/printer.js'
import type { SearchSetup } from '../../search/select/searcher.js'
import { compressionOfName } from '../compression/compress.js'
import type { OpenOutput, Output } from '../output.js'
import type { SearchFilesOptions } from '../search/options.js'
import type { Sources } from '../search/sources.js'
import { STANDARD_STREAM } from '../source.js'

/** What `tag` adds to a search. */
export interface Tagging {
  readonly name: string
  /** Writes the records without a match too. */
  readonly keepsAll: boolean
  readonly format: AlignmentFormat | undefined
}

const AS_READS = 'write the reads as FASTA or FASTQ'

/** Nothing if the records are to be written as reads. */
function formatFor(options: TargetOptions, header: AlignmentHeader): AlignmentFormat | undefined {
  const { name = '', normalize, lineWidth } = options
  const named = alignmentFormatOfName(name)
  const isRewritten = outputFormatOf(options) !== 'original' || (normalize ?? lineWidth) !== undefined
  if (named && isRewritten)
    throw invalidArgument(`${name} is named as ${named.toUpperCase()}, but another format is asked for`)
  return isRewritten ? undefined : (named ?? (name === STANDARD_STREAM ? 'sam' : header.format))
}

/** An empty input counts as SAM with no header. */
function requireHeader(first: RecordBatch | undefined): AlignmentHeader {
  if (!first) return { format: 'sam', file: '', text: '' }
  if (first.header) return headerOf(first)
  const reason = `not SAM or BAM: it looks like ${first.format.toUpperCase()}, which cannot be written as alignments`
  throw new PolymericError('unknown_format', reason, { file: first.file })
}

/** The search's `print`, with each output that is to hold alignments marked so. */
export function printAsAlignments(
  { print, annotation, rewritesTaxids }: SearchSetup,
  first: RecordBatch | undefined,
  { paths, mates }: Sources,
  tag: Tagging | undefined,
): PrintSetup | undefined {
  const header = requireHeader(first)
  if (!print) return undefined
  const mark = (target: Target | undefined): Target | undefined =>
    target?.map((options) => ({ ...options, alignments: tag?.format ?? formatFor(options, header) })) as
      Target | undefined
  const targets = {
    selected: mark(print.selected),
    discarded: mark(print.discarded),
    perQuery: mark(print.perQuery),
  }
  if (!Object.values(targets).some((target) => target?.some(({ alignments }) => alignments))) return print
  if (paths.length > 1 || mates) {
    throw invalidArgument(
      `SAM and BAM have one header, so they are written from one input; merge first, or ${AS_READS}`,
    )
  }
  if (annotation ?? rewritesTaxids)
    throw invalidArgument(`alignments have no titles to annotate; use tag, or ${AS_READS}`)
  return { ...print, ...targets, alignments: { header, tag: tag?.name } }
}

/** Opens an output and writes its header. */
export async function openAlignments(
  open: OpenOutput,
  path: string,
  header: AlignmentHeader,
  format: AlignmentFormat,
  {
    compression = compressionOfName(path).compression,
    compressionLevel: level,
    provenance,
  }: SearchFilesOptions,
): Promise<Output> {
  if (format === 'bam' && compression === 'zstd')
    throw invalidArgument('BAM is compressed as BGZF, never as zstd')
  const output = await open(path, { compression: format === 'bam' ? 'bgzf' : compression, level })
  await output.write(encodeHeader(header, format, provenance?.commandLine?.join(' ')))
  return output
}
