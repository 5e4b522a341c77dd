import { invalidArgument } from '../../error.js'
import {
  checkWriteOptions,
  formatOfName,
  outputFormatOf,
  type WriterOptions,
} from '../../format/record/write-options.js'
import type { PrintSetup, Target } from '../../search/select/printer.js'
import type { SearchFilesOptions } from './options.js'
import type { Sources } from './sources.js'

function checkOutputs(options: SearchFilesOptions, { isPaired }: Sources): void {
  const { output, mateOutput, discarded, mateDiscarded, perInput, perQuery } = options
  if (!isPaired && (mateOutput ?? mateDiscarded) !== undefined) {
    throw invalidArgument('an output for mates needs pairs: a file of mates or interleaved input')
  }
  if (
    (mateOutput !== undefined && output === undefined) ||
    (mateDiscarded !== undefined && discarded === undefined)
  ) {
    throw invalidArgument('an output for second mates needs one for the first mates too')
  }
  if (perInput !== undefined && output !== undefined) {
    throw invalidArgument('selected records go either to one output or to a file for each input, not both')
  }
  if (perQuery !== undefined && [options.invert, options.invertMates].includes(true)) {
    throw invalidArgument(
      'an inverted search selects records that match no query, so it has no file for each query',
    )
  }
}

function writerOptions(options: SearchFilesOptions, name?: string): WriterOptions {
  const { lineWidth, normalize, skipEmpty, layout } = options
  let { format } = options
  if (layout === 'grepq')
    format = format === 'id-sequence' ? 'fasta' : (format ?? formatOfName(name ?? '') ?? 'sequence')
  const writer = { format, lineWidth, normalize, skipEmpty, name }
  checkWriteOptions({ ...writer, format: outputFormatOf(writer) })
  return writer
}

/** How records are written, if any are. */
export function printSetupOf(
  options: SearchFilesOptions,
  sources: Sources,
  reverses: boolean,
): PrintSetup | undefined {
  checkOutputs(options, sources)
  const named = (path?: string, matePath?: string): Target | undefined => {
    if (path === undefined) return undefined
    const first = writerOptions(options, path)
    return matePath === undefined ? [first] : [first, writerOptions(options, matePath)]
  }
  const inFolder = (folder?: string): Target | undefined => {
    if (folder === undefined) return undefined
    return sources.mates ? [writerOptions(options), writerOptions(options)] : [writerOptions(options)]
  }
  const targets = {
    selected: named(options.output, options.mateOutput) ?? inFolder(options.perInput),
    discarded: named(options.discarded, options.mateDiscarded),
    perQuery: inFolder(options.perQuery),
  }
  const marksAsFastq = options.layout === 'grepq' && options.format === 'id-sequence'
  return Object.values(targets).some(Boolean) ? { ...targets, marksAsFastq, reverses } : undefined
}
