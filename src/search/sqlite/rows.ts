import { PolymericError } from '../../error.js'
import { lengthOf, locationOf, qualityOf, sequenceOf, type RecordBatch } from '../../format/batch.js'
import { decodeLetters } from '../../format/bytes/encoding.js'
import { titleTextOf } from '../../format/record/row.js'
import { formatBytes } from '../../limits.js'
import { QualityMeter } from '../filter/quality.js'
import { PIECE_BYTES } from '../report/buffers.js'
import { batchAt, indexAt, slotCount, type Reads } from '../select/reads.js'
import type { HitRun } from '../select/runs.js'
import { compositionOf } from './composition.js'

/** A row's sequence, qualities and matches must together stay under SQLite's 1 GB, and each fit a string. */
const MAX_CELL_BYTES = 2 ** 28
/** What the keys and numbers of a match take in JSON, at most. */
const MATCH_OVERHEAD = 80
/** About what the two lists of 4-mers take for a short read. */
const TYPICAL_LIST_BYTES = 2 ** 13

export interface RowSetup {
  /** A selection stores its records with all their matches; a tally, all that it searched with their first. */
  readonly kind: 'selection' | 'tally'
  /** For each query, as the `variants` column spells it. */
  readonly patterns: readonly string[]
  /** Without one there is no `average_quality` column. */
  readonly qualityOffset: number | undefined
  readonly top: number | undefined
}

export type Row = (string | number | null)[]

export const columnsOf = ({ qualityOffset }: RowSetup): string[] => [
  ...['header TEXT', 'sequence TEXT', 'quality TEXT', 'length INTEGER', 'GC REAL', 'GC_int INTEGER'],
  ...['nTN INTEGER', 'nCTN INTEGER', 'TNF TEXT', 'CTNF TEXT'],
  ...(qualityOffset === undefined ? [] : ['average_quality REAL']),
  'variants TEXT',
]

interface Match {
  readonly start: number
  readonly end: number
  readonly isReverse: boolean
}

/** The matches of one record by query, and the length that they will have as text. */
interface Matches {
  readonly byQuery: Map<number, Match[]>
  bytes: number
}

const twoDecimals = (value: number): number => Number(value.toFixed(2))

const tooLarge = (what: string, batch: RecordBatch, index: number): PolymericError =>
  new PolymericError(
    'limit_exceeded',
    `SQLite export takes at most ${formatBytes(MAX_CELL_BYTES)} of ${what} for a record`,
    locationOf(batch, index),
  )

/** Makes the rows of `fastq_data`, so that the main thread only inserts them. Each thread has its own. */
export class RowMaker {
  readonly #bySlot = new Map<number, Matches>()
  readonly #meter = new QualityMeter()

  constructor(readonly setup: RowSetup) {}

  /** Hits come in order of their start, so taking each that fits gives a query's non-overlapping matches. */
  add({ batch, index, slot, hits, from, to }: HitRun): void {
    const matches = this.#bySlot.get(slot) ?? { byQuery: new Map<number, Match[]>(), bytes: 0 }
    this.#bySlot.set(slot, matches)
    for (let hit = from; hit < to; hit++) {
      const [query, start, end] = [hits.query[hit]!, hits.start[hit]!, hits.end[hit]!]
      const earlier = matches.byQuery.get(query)
      if (earlier && (this.setup.kind === 'tally' || start < earlier.at(-1)!.end)) continue
      const match = { start, end, isReverse: hits.strand[hit] === 1 }
      if (earlier) earlier.push(match)
      else matches.byQuery.set(query, [match])
      matches.bytes += MATCH_OVERHEAD + end - start + this.setup.patterns[query]!.length
      if (matches.bytes > MAX_CELL_BYTES) throw tooLarge('matches', batch, index)
    }
  }

  /** The rows of the units that `stored` marks, a megabyte or so at a time. */
  *rows(reads: Reads, stored: Uint8Array): Generator<Row[]> {
    let rows: Row[] = []
    for (let slot = 0, bytes = 0; slot < slotCount(reads); slot++) {
      if (!stored[Math.floor(slot / reads.unitSize)]) continue
      const [batch, index] = [batchAt(reads, slot), indexAt(reads, slot)]
      rows.push(this.#rowOf(batch, index, this.#bySlot.get(slot)))
      bytes += TYPICAL_LIST_BYTES + 2 * lengthOf(batch, index)
      if (bytes < PIECE_BYTES) continue
      yield rows
      rows = []
      bytes = 0
    }
    this.#bySlot.clear()
    if (rows.length > 0) yield rows
  }

  #rowOf(batch: RecordBatch, index: number, matches: Matches | undefined): Row {
    const { qualityOffset, top } = this.setup
    const letters = sequenceOf(batch, index)
    const { length } = letters
    if (length > MAX_CELL_BYTES) throw tooLarge('sequence', batch, index)
    const sequence = decodeLetters(letters)
    const quality = qualityOf(batch, index)
    const { gcPercent, tetras, canonicalTetras } = compositionOf(letters, top)
    const average = (offset: number): number | null =>
      quality ? length && twoDecimals(this.#meter.meanLetter(quality, 0, length) - offset) : null
    return [
      ...[titleTextOf(batch, index), sequence, quality ? decodeLetters(quality) : null, length],
      ...[twoDecimals(gcPercent), Math.round(gcPercent)],
      ...[tetras.distinct, canonicalTetras.distinct, tetras.json, canonicalTetras.json],
      ...(qualityOffset === undefined ? [] : [average(qualityOffset)]),
      this.#variantsOf(sequence, matches),
    ]
  }

  #variantsOf(sequence: string, matches: Matches | undefined): string {
    const byQuery = [...(matches?.byQuery ?? [])].sort(([a], [b]) => a - b)
    const variants = byQuery.flatMap(([query, found]) =>
      found.map(({ start, end, isReverse }) => ({
        end,
        match: sequence.slice(start, end),
        pattern: this.setup.patterns[query],
        start,
        strand: isReverse ? 'reverse' : undefined,
      })),
    )
    return JSON.stringify(variants)
  }
}
