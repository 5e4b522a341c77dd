import { type Frame, translateStrand, type TranslationOptions } from '../../convert/translate.js'
import { invalidArgument, requireOneOf } from '../../error.js'
import { sequenceOf } from '../../format/batch.js'
import { outputFormatOf } from '../../format/record/write-options.js'
import { DnaStrand } from '../../sequence/strands.js'
import type { InputPaths } from '../input.js'
import { extentOf } from './output.js'
import { type ProteinSettings, rewriteAsProtein } from './protein.js'
import { throughPool, transformFiles, transformJob, writerOptionsOf } from './run.js'
import type { Transform, TransformOptions, TransformSummary } from './run.js'
import { rewriteStrand } from './strand.js'

export const TARGETS = ['dna', 'rna', 'protein'] as const

export const ALL_FRAMES: readonly Frame[] = [1, 2, 3, -1, -2, -3]

/**
 * Options for {@link convertFiles}. `table`, `frame`, `mode` and `strict` go with `to: 'protein'`.
 *
 * @category Transforming
 */
export interface ConvertFilesOptions extends TransformOptions, Omit<TranslationOptions, 'frame'> {
  /** By default the letters stay what they are, and may be of any alphabet. */
  readonly to?: 'dna' | 'rna' | 'protein' | undefined
  /** Takes the other strand first. Qualities are reversed with it. */
  readonly reverseComplement?: boolean | undefined
  /** By default 1. With several, each gives a record, whose id ends in `_frame=` and the frame. */
  readonly frame?: Frame | readonly Frame[] | 'all' | undefined
}

type Settings =
  | { readonly kind: 'records' }
  | { readonly kind: 'letters' }
  | { readonly kind: 'strand'; readonly to: 'dna' | 'rna' | undefined; readonly isReverse: boolean }
  | ({ readonly kind: 'protein' } & ProteinSettings)

function transformOf(settings: Settings): Transform {
  switch (settings.kind) {
    case 'records':
      return (work, row, output) => output.record(work, row)
    case 'letters':
      return (work, row, output) =>
        output.letters(work, row, sequenceOf(work, row), extentOf(work, row).start)
    case 'strand':
      return rewriteStrand(settings.to, settings.isReverse)
    case 'protein':
      return rewriteAsProtein(settings)
  }
}

export const convertJob = /* @__PURE__ */ transformJob('convert', transformOf)

function proteinSettings(options: ConvertFilesOptions): ProteinSettings {
  const { table, mode, strict, frame = 1, reverseComplement } = options
  const named = frame === 'all' ? ALL_FRAMES : [...new Set([frame].flat())]
  if (named.length === 0) throw invalidArgument('name at least one frame')
  for (const each of named) {
    // An empty strand shows whatever is wrong with the options themselves.
    const trial = translateStrand(DnaStrand.make(''), { table, mode, frame: each })
    if (trial._tag === 'Left' && trial.left._tag === 'dual_coding_stop')
      throw invalidArgument(trial.left.message)
  }
  if (outputFormatOf(writerOptionsOf(options)) === 'fastq')
    throw invalidArgument('a protein has no qualities to write as FASTQ')
  return { table, mode, strict, frames: reverseComplement ? named.map((each) => -each as Frame) : named }
}

function settingsOf(options: ConvertFilesOptions): Settings {
  const { to, reverseComplement: isReverse = false, format = 'original', lineWidth, normalize } = options
  if (to !== undefined) requireOneOf('to', to, TARGETS)
  if (to === 'protein') return { kind: 'protein', ...proteinSettings(options) }
  const stray = (['table', 'frame', 'mode', 'strict'] as const).find((name) => options[name] !== undefined)
  if (stray)
    throw invalidArgument(
      `${stray === 'mode' ? options.mode! : stray} applies only when converting to protein`,
    )
  if (to ?? isReverse) return { kind: 'strand', to, isReverse }
  return { kind: format === 'original' && lineWidth === undefined && !normalize ? 'records' : 'letters' }
}

function overlapOf(settings: Settings): number | undefined {
  if (settings.kind === 'records') return undefined
  if (settings.kind === 'letters') return 0
  if (settings.kind === 'strand') return settings.isReverse ? undefined : 0
  const { frames, mode = 'through' } = settings
  return frames.length === 1 && frames[0]! > 0 && mode === 'through' ? 2 : undefined
}

/**
 * Rewrites sequence files as another molecule, the other strand or another format: what `polymeric convert` does.
 * A part-codon at the end of a record is dropped.
 *
 * ```ts
 * await convertFiles('genes.fa', { to: 'protein', table: 11, output: 'genes.faa' })
 * ```
 *
 * @category Transforming
 */
export async function convertFiles(
  paths: InputPaths,
  options: ConvertFilesOptions,
): Promise<TransformSummary> {
  const settings = settingsOf(options)
  // A genetic code of the caller's own cannot be sent to a worker.
  const threads = typeof options.table === 'object' ? 1 : options.threads
  const pump = throughPool(convertJob, settings, { ...options, threads }, true)
  return transformFiles(paths, options, { overlap: overlapOf(settings), pump })
}
