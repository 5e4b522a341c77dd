import { invalidArgument, requireInteger, requireOneOf } from '../../error.js'
import { complexitySettings, type LowComplexityOptions } from '../../packed/entropy/mask.js'
import type { InputPaths } from '../input.js'
import type { TableSource } from '../tables/open.js'
import { maskByEntropy, type MaskStyle } from './masking.js'
import {
  type Plan,
  throughPool,
  transformFiles,
  transformJob,
  type TransformOptions,
  type TransformSummary,
} from './run.js'

export const EXTRACTS = ['masked', 'unmasked'] as const

/**
 * Options for {@link maskFiles}. It masks low complexity, unless it is given a `table`.
 *
 * @category Transforming
 */
export interface MaskFilesOptions extends TransformOptions, LowComplexityOptions {
  /** Masks whatever is covered by a k-mer whose count, in this table or `.kmers` file, is within the two bounds. */
  readonly table?: TableSource | undefined
  /** By default 1; but 0, which takes in absent k-mers, if only `maxCount` is given. */
  readonly minCount?: number | undefined
  readonly maxCount?: number | undefined
  /** What replaces a masked letter; by default `.`. */
  readonly character?: string | undefined
  /** Writes masked letters in lower case instead. */
  readonly soft?: boolean | undefined
  /** Writes each such region as a record, `id_sub[from..to]`, counted from 1 with both ends included. */
  readonly extract?: 'masked' | 'unmasked' | undefined
  /** Extracts regions shorter than k too. */
  readonly keepShorter?: boolean | undefined
  /** Adds each position's entropy and word size to the title, as the attributes `Entropies` and `mask`. */
  readonly scores?: boolean | undefined
}

export const maskJob = /* @__PURE__ */ transformJob('mask', maskByEntropy)

type Setting = keyof MaskFilesOptions

function refuse(options: MaskFilesOptions, names: readonly Setting[], reason: string): void {
  const stray = names.find((name) => options[name] !== undefined && options[name] !== false)
  if (stray) throw invalidArgument(`${stray.replace(/[A-Z]/g, ' $&').toLowerCase()} ${reason}`)
}

function styleOf(options: MaskFilesOptions, k: number): MaskStyle {
  const { character = '.', soft, extract, keepShorter = false, normalize } = options
  // The three that are left out would start a title, or the qualities, at the start of a line.
  if (!/^[!-~]$/.test(character) || '>@+'.includes(character)) {
    throw invalidArgument(
      `the masking character must be one visible ASCII character but >, @ and +, not '${character}'`,
    )
  }
  if (extract === undefined) refuse(options, ['keepShorter'], 'applies only when extracting')
  else refuse(options, ['soft', 'character'], 'does not apply when extracting')
  if (soft) refuse(options, ['character'], 'does not apply to soft masking')
  if (soft && normalize)
    throw invalidArgument('normalizing lower-cases every letter, which would hide a soft mask')
  return {
    k,
    character: soft ? undefined : character.charCodeAt(0),
    extract: extract && requireOneOf('extract', extract, EXTRACTS),
    keepShorter,
  }
}

/** A piece needs the windows on both sides of its edge. */
const overlapOf = ({ k, extract }: MaskStyle): number | undefined => (extract ? undefined : 2 * (k - 1))

function entropyPlan(options: MaskFilesOptions): Plan {
  refuse(options, ['minCount', 'maxCount'], 'applies only when masking by a table')
  const { scores = false } = options
  const { k, entropyWordSize, maxEntropy } = complexitySettings(options)
  const style = styleOf(options, k)
  return {
    overlap: scores ? undefined : overlapOf(style),
    pump: throughPool(maskJob, { k, entropyWordSize, maxEntropy, scores, style }, options),
    ofShort: `records shorter than k = ${k}, which count as masked throughout`,
  }
}

async function tablePlan(table: TableSource, options: MaskFilesOptions): Promise<Plan> {
  refuse(options, ['k', 'entropyWordSize', 'maxEntropy', 'scores'], 'does not apply when masking by a table')
  const { maxCount, minCount = maxCount === undefined ? 1 : 0 } = options
  requireInteger('minCount', minCount, 0)
  if (maxCount !== undefined) requireInteger('maxCount', maxCount, minCount)
  const { maskByCounts } = await import('./mask-counts.js')
  const { openSource } = await import('../tables/open.js')
  const stored = await openSource(table)
  const style = styleOf(options, stored.shape.k)
  return {
    overlap: overlapOf(style),
    alsoReads: typeof table === 'string' ? [table] : [],
    pump: maskByCounts(stored, [minCount, maxCount ?? Infinity], style, options),
  }
}

/**
 * Masks, or cuts out, the low complexity of sequence files, or what a table's k-mers cover: what `polymeric mask`
 * does. Titles, qualities and the case of the other letters stay.
 *
 * ```ts
 * await maskFiles('genome.fa', { soft: true, output: 'masked.fa' })
 * ```
 *
 * @category Transforming
 */
export async function maskFiles(paths: InputPaths, options: MaskFilesOptions): Promise<TransformSummary> {
  const { table } = options
  return transformFiles(
    paths,
    options,
    table === undefined ? entropyPlan(options) : await tablePlan(table, options),
  )
}
