import { lengthOf, type RecordBatch } from '../../format/batch.js'
import { COMMA, MINUS, PLUS, SPACE } from '../../format/bytes/ascii.js'
import { ByteWriter } from '../../format/bytes/byte-writer.js'
import type { HitRun } from '../select/runs.js'
import { windowsIn } from '../select/windows.js'
import { NumberList } from './buffers.js'

export interface AnnotationSetup {
  /** As in `Criteria`. */
  readonly widths: readonly number[]
  readonly listsPositions: boolean
  /** Bare numbers, as back_to_sequences writes them, in place of `name=value`. */
  readonly isBare: boolean
  /** Bare positions count from the record's other end, since it is written reversed. */
  readonly reverses: boolean
}

/** The columns of a record's row. `first` is where its hits begin among the batch's positions. */
const Column = { hits: 0, shared: 1, covered: 2, first: 3 } as const
const COLUMNS = 4

/** At most five decimals, and no zeros at the end. */
const percentText = (part: number, whole: number): string =>
  whole === 0 ? '0' : String(Number(((100 * part) / whole).toFixed(5)))

/** Gathers the hits of each record, and words them for its title. */
export class Annotator {
  readonly #setWidths: readonly number[]
  /** `2 * start + strand` for each hit. */
  readonly #positions = new NumberList()
  readonly #out = new ByteWriter()
  #rows = new Float64Array(0)
  /** How far the hits of the record at hand reach. */
  #reach = 0

  constructor(private readonly setup: AnnotationSetup) {
    this.#setWidths = setup.widths.filter(Boolean)
  }

  begin(slots: number): void {
    if (this.#rows.length < slots * COLUMNS) this.#rows = new Float64Array(2 * slots * COLUMNS)
    this.#rows.fill(0, 0, slots * COLUMNS)
    this.#positions.clear()
  }

  add({ hits, from, to, slot, isFirst }: HitRun): void {
    const { widths, listsPositions } = this.setup
    const rows = this.#rows
    const row = slot * COLUMNS
    if (isFirst) {
      rows[row + Column.first] = this.#positions.length
      this.#reach = 0
    }
    rows[row + Column.hits]! += to - from
    for (let hit = from; hit < to; hit++) {
      if (widths[hits.query[hit]!] !== 0) rows[row + Column.shared]!++
      if (!listsPositions) continue
      const start = hits.start[hit]!
      const end = Math.max(hits.end[hit]!, this.#reach)
      this.#positions.push(2 * start + hits.strand[hit]!)
      rows[row + Column.covered]! += end - Math.max(start, this.#reach)
      this.#reach = end
    }
  }

  /** What to add to a record's title; lent until the next call. */
  suffixOf(batch: RecordBatch, index: number, slot: number): Uint8Array {
    const { isBare, listsPositions } = this.setup
    const row = slot * COLUMNS
    const length = lengthOf(batch, index)
    const hits = this.#rows[row + Column.hits]!
    const windows = this.#setWidths.reduce((sum, k) => sum + windowsIn(length, k), 0)
    const percent = percentText(this.#rows[row + Column.shared]!, windows)
    const out = this.#out
    out.clear()
    if (isBare) out.text(` ${hits} ${percent}`)
    else out.text(this.#setWidths.length > 0 ? ` hits=${hits} percent=${percent}` : ` hits=${hits}`)
    if (!listsPositions) return out.view()

    const first = this.#rows[row + Column.first]!
    const positions = this.#positions.values.subarray(first, first + hits)
    const covered = this.#rows[row + Column.covered]!
    if (isBare) this.#writeBare(positions, windows)
    else this.#writeNamed(positions)
    out.text(isBare ? ` (${covered})` : ` covered=${covered}`)
    return out.view()
  }

  #writeNamed(positions: Float64Array): void {
    const out = this.#out
    out.text(' positions=')
    positions.forEach((position, rank) => {
      if (rank > 0) out.byte(COMMA)
      out.integer(Math.floor(position / 2))
      out.byte(position % 2 === 0 ? PLUS : MINUS)
    })
  }

  #writeBare(positions: Float64Array, windows: number): void {
    const { reverses } = this.setup
    const out = this.#out
    for (const position of reverses ? positions.toReversed() : positions) {
      const start = Math.floor(position / 2)
      out.byte(SPACE)
      if (position % 2 === 1 && !reverses) out.byte(MINUS)
      out.integer(reverses ? windows - 1 - start : start)
    }
  }
}
