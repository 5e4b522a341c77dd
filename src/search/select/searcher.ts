import { Field, FIELD_COUNT, qualityOf } from '../../format/batch.js'
import type { Warning } from '../filter/warnings.js'
import type { AnnotationSetup } from '../report/annotation.js'
import type { LogPiece, LogSetup } from '../report/hit-logger.js'
import type { TallyPiece, TallySetup } from '../report/tallier.js'
import type { Row, RowSetup } from '../sqlite/rows.js'
import type { Criteria } from './criteria.js'
import { type Printed, Printer, type PrintSetup } from './printer.js'
import { type Reads, slotCount } from './reads.js'
import { Selector } from './selector.js'

/** All that a thread must know of a search. What is left out is neither done nor loaded. */
export interface SearchSetup {
  readonly criteria: Criteria
  /** Whether mates come from two files. */
  readonly hasMateFiles?: boolean | undefined
  readonly print?: PrintSetup | undefined
  /** Selects every record, whatever its hits, as tagging may. */
  readonly selectsAll?: boolean | undefined
  readonly rewritesTaxids?: boolean | undefined
  readonly annotation?: AnnotationSetup | undefined
  readonly log?: LogSetup | undefined
  readonly tally?: TallySetup | undefined
  readonly sqlite?: RowSetup | undefined
}

export interface SearchRequest extends Reads {
  /** Which input the reads are from. */
  readonly source: number
}

export interface ReadTotals {
  records: number
  letters: number
  /** Records, or pairs. */
  selected: number
  windows: number
  sharedWindows: number
}

/** A part of the answer to a request. Its arrays are lent. */
export interface SearchReply {
  readonly source: number
  /** Whether the input is FASTQ or like it, which may decide the names of outputs. */
  readonly hasQualities: boolean
  readonly printed?: Printed | undefined
  readonly log?: LogPiece | undefined
  readonly tally?: TallyPiece | undefined
  readonly sqlite?: readonly Row[] | undefined
  /** In the last reply to each request. */
  readonly totals?: ReadTotals
  /** Those of filters are in the first. */
  readonly warnings: readonly Warning[]
}

export const noTotals = (): ReadTotals => ({
  records: 0,
  letters: 0,
  selected: 0,
  windows: 0,
  sharedWindows: 0,
})

export function addTotals(sum: ReadTotals, part: ReadTotals): ReadTotals {
  for (const key of Object.keys(noTotals()) as (keyof ReadTotals)[]) sum[key] += part[key]
  return sum
}

// The two loops that run for every record stand alone, so that they are compiled early and stay compiled.
function countSet(mask: Uint8Array): number {
  let count = 0
  for (let index = 0; index < mask.length; index++) count += mask[index]!
  return count
}

function lettersIn(offsets: Uint32Array, count: number): number {
  const { sequenceStart, sequenceEnd } = Field
  let letters = 0
  for (let row = 0, end = count * FIELD_COUNT; row < end; row += FIELD_COUNT) {
    letters += offsets[row + sequenceEnd]! - offsets[row + sequenceStart]!
  }
  return letters
}

function totalsOf(reads: Reads, selector: Selector, selected: Uint8Array): ReadTotals {
  const totals = { ...noTotals(), records: slotCount(reads), selected: countSet(selected) }
  reads.batches.forEach(({ offsets, count }, side) => {
    totals.letters += lettersIn(offsets, count)
    totals.windows += selector.judges[side]!.windows
    totals.sharedWindows += selector.judges[side]!.sharedWindows
  })
  return totals
}

/** The whole of a search on one thread: it judges reads, and writes their records and reports as bytes. */
export async function openSearcher(
  setup: SearchSetup,
): Promise<(request: SearchRequest) => Generator<SearchReply>> {
  const { criteria, print, annotation, log, tally, sqlite } = setup
  const annotator = annotation && new (await import('../report/annotation.js')).Annotator(annotation)
  const logger = log && new (await import('../report/hit-logger.js')).HitLogger(log)
  const tallier = tally && new (await import('../report/tallier.js')).Tallier(tally)
  const alignments =
    print?.alignments && new (await import('./alignment-printer.js')).AlignmentPrinter(print.alignments)
  const rowMaker = sqlite && new (await import('../sqlite/rows.js')).RowMaker(sqlite)
  const warnings: Warning[] = []
  const selector = await Selector.open(criteria, {
    yieldsHits: Boolean(annotator ?? logger ?? tallier ?? rowMaker ?? print?.alignments?.tag),
    keepsStep: logger && setup.hasMateFiles,
    onMatch: print?.perQuery && ((unit, query) => printer?.noteMatch(unit, query)),
    warn: (warning) => warnings.push(warning),
  })
  const sieve = setup.rewritesTaxids ? selector.sieves.filter : undefined
  const printer: Printer | undefined = print && new Printer(print, { annotator, sieve, alignments })

  return function* (request) {
    const hasQualities = qualityOf(request.batches[0], 0) !== undefined
    const about = (): SearchReply => ({ source: request.source, hasQualities, warnings: warnings.splice(0) })
    annotator?.begin(slotCount(request))
    alignments?.begin()
    for (const run of selector.search(request)) {
      annotator?.add(run)
      alignments?.add(run)
      logger?.add(run)
      tallier?.add(run)
      rowMaker?.add(run)
      if (logger?.isFull) yield { ...about(), log: logger.take() }
      if (tallier?.isFull) yield { ...about(), tally: tallier.take() }
    }
    const selected = selector.verdicts(request)
    if (setup.selectsAll) selected.fill(1)
    if (printer) for (const printed of printer.print(request, selected)) yield { ...about(), printed }
    const stored = sqlite?.kind === 'tally' ? selector.judges[0].passing : selected
    if (rowMaker) for (const rows of rowMaker.rows(request, stored)) yield { ...about(), sqlite: rows }
    const totals = totalsOf(request, selector, selected)
    const pieces = { printed: printer?.take(), log: logger?.take(), tally: tallier?.take() }
    yield { ...about(), ...pieces, totals }
  }
}
