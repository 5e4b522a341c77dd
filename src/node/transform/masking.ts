import { qualityOf, sequenceOf } from '../../format/batch.js'
import { lowerCase } from '../../format/bytes/ascii.js'
import { type Attributes, copyAttributes } from '../../format/record/attributes.js'
import { parsedTitleOf } from '../../format/record/row.js'
import { ComplexityScanner, type LowComplexityOptions } from '../../packed/entropy/mask.js'
import { type Region, Regions } from '../../packed/regions.js'
import { extentOf, type RecordOutput, type Work } from './output.js'
import type { Transform } from './run.js'

/** What becomes of the regions that were found. */
export interface MaskStyle {
  readonly k: number
  /** The byte to write over them; lower case if there is none. */
  readonly character: number | undefined
  readonly extract: 'masked' | 'unmasked' | undefined
  readonly keepShorter: boolean
}

type Annotate = (region: Region) => Attributes

function writeFragments(
  work: Work,
  row: number,
  output: RecordOutput,
  fragments: Region[],
  annotate?: Annotate,
): void {
  const [letters, qualities] = [sequenceOf(work, row), qualityOf(work, row)]
  for (const fragment of fragments) {
    const { start, end } = fragment
    output.renamed(work, row, `_sub[${start + 1}..${end}]`, {
      sequence: letters.subarray(start, end),
      quality: qualities?.subarray(start, end),
      attributes: annotate?.(fragment),
    })
  }
}

/** Writes a record, or a piece of one, of whose letters `regions` are to be masked. */
export function writeMasked(
  [work, row, output]: Parameters<Transform>,
  regions: Regions,
  { k, character, extract, keepShorter }: MaskStyle,
  annotate?: Annotate,
): void {
  const letters = sequenceOf(work, row)
  if (extract) {
    const chosen = [...(extract === 'masked' ? regions : regions.gaps(letters.length))]
    const fragments = chosen.filter(({ start, end }) => keepShorter || end - start >= k)
    writeFragments(work, row, output, fragments, annotate)
    return
  }
  for (const { start, end } of regions) {
    if (character === undefined) lowerCase(letters, start, end)
    else letters.fill(character, start, end)
  }
  if (annotate) {
    output.record(work, row, {
      sequence: letters,
      attributes: annotate({ start: 0, end: letters.length }),
    })
    return
  }
  // A letter is settled once every window over it has been seen, which for a piece's last k - 1 is in the next.
  const { start, seen, end, isLast } = extentOf(work, row)
  const from = Math.max(seen - k + 1, 0)
  const to = isLast ? end : Math.max(end - k + 1, 0)
  output.letters(work, row, letters.subarray(from - start, to - start), from)
}

export interface EntropySettings extends LowComplexityOptions {
  readonly style: MaskStyle
  readonly scores: boolean
}

/** The attributes that OBITools' `lowmask` adds, cut to a region. */
function annotator(work: Work, row: number, scanner: ComplexityScanner): Annotate {
  const { attributes } = parsedTitleOf(work, row)
  const letters = sequenceOf(work, row)
  if (letters.length < scanner.k)
    return () => copyAttributes(attributes, { obilowmask_error: 'Sequence too short' })
  const { entropies, wordSizes } = scanner.scores(letters)
  return ({ start, end }) =>
    copyAttributes(attributes, {
      Entropies: Array.from(entropies.subarray(start, end)),
      mask: Array.from(wordSizes.subarray(start, end)),
    })
}

export function maskByEntropy({ style, scores, ...options }: EntropySettings): Transform {
  const scanner = new ComplexityScanner(options)
  return (work, row, output) => {
    const letters = sequenceOf(work, row)
    const { end, isLast } = extentOf(work, row)
    const isShort = isLast && end < scanner.k
    if (isShort && end > 0) output.short++
    const regions = isShort ? new Regions().add(0, end) : scanner.lowRegions(letters)
    writeMasked([work, row, output], regions, style, scores ? annotator(work, row, scanner) : undefined)
  }
}
