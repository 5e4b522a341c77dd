import type { AlignmentFormat } from '../../format/alignment/layout.js'
import { qualityOf, sequenceOf } from '../../format/batch.js'
import { FASTQ_MARK } from '../../format/bytes/ascii.js'
import { ByteWriter } from '../../format/bytes/byte-writer.js'
import type { WriterOptions } from '../../format/record/write-options.js'
import { type RecordEdit, RecordWriter } from '../../format/record/writer.js'
import type { Sieve } from '../filter/sieve.js'
import type { Annotator } from '../report/annotation.js'
import { NumberList, PIECE_BYTES } from '../report/buffers.js'
import { writeReverseComplement } from '../report/reverse.js'
import type { AlignmentPrinter, AlignmentSetup } from './alignment-printer.js'
import { batchAt, indexAt, type Reads } from './reads.js'

export interface TargetOptions extends WriterOptions {
  /** Set if the output is SAM or BAM. */
  readonly alignments?: AlignmentFormat | undefined
}

export type TargetWriter = Pick<RecordWriter, 'write' | 'writeRange' | 'skipped'>

/** The outputs for one kind of record: one for all, or one for first and one for second mates. */
export type Target = readonly [TargetOptions] | readonly [TargetOptions, TargetOptions]

/** Where records go. Each query's own target follows these, in the order of the queries. */
export const Route = { selected: 0, discarded: 1, firstQuery: 2 } as const

export interface PrintSetup {
  readonly selected: Target | undefined
  readonly discarded: Target | undefined
  readonly perQuery: Target | undefined
  /** Begins FASTA titles with `@`, as grepq does when it writes sequences with their ids. */
  readonly marksAsFastq: boolean
  /** Writes every record reverse-complemented. */
  readonly reverses: boolean
  /** Set if any output is SAM or BAM. */
  readonly alignments?: AlignmentSetup | undefined
}

/** Written records, for any number of outputs. */
export interface Printed {
  readonly bytes: Uint8Array
  /** Three numbers for each stretch of `bytes`: its route, which output of that target, and where it ends. */
  readonly stretches: Float64Array
  /** How many records were left out for being empty. */
  readonly skipped: number
}

export interface Editors {
  readonly annotator: Annotator | undefined
  /** Set if taxids are to be rewritten. */
  readonly sieve: Sieve | undefined
  readonly alignments: AlignmentPrinter | undefined
}

/** Packs a query and a unit into one number that sorts by query. */
const UNITS = 2 ** 32

/** Writes the records of judged `Reads` for the outputs that they belong in. Each thread has its own. */
export class Printer {
  readonly #out = new ByteWriter()
  readonly #stretches = new NumberList()
  readonly #matches = new NumberList()
  readonly #reversed = new ByteWriter()
  readonly #edit: RecordEdit = {}
  readonly #writers: TargetWriter[][]
  readonly #isPlain: boolean

  constructor(
    private readonly setup: PrintSetup,
    private readonly editors: Editors,
  ) {
    this.#writers = [setup.selected, setup.discarded, setup.perQuery].map(
      (target) =>
        target?.map((options) =>
          options.alignments ? editors.alignments!.writerFor(options.alignments) : new RecordWriter(options),
        ) ?? [],
    )
    this.#isPlain = !editors.annotator && !editors.sieve && !setup.marksAsFastq && !setup.reverses
  }

  /** Notes that a unit belongs in a query's output, if it turns out to be selected. */
  readonly noteMatch = (unit: number, query: number): void => this.#matches.push(query * UNITS + unit);

  /** Yields what has been written whenever that is much; `take` gives the rest. */
  *print(reads: Reads, selected: Uint8Array): Generator<Printed> {
    this.#printWhere(Route.selected, reads, selected, 1)
    this.#printWhere(Route.discarded, reads, selected, 0)
    let previous = -1
    for (const match of this.#matches.view().sort()) {
      const unit = match % UNITS
      // Both mates may match the same query.
      if (match === previous || selected[unit] === 0) continue
      previous = match
      const route = Route.firstQuery + Math.floor(match / UNITS)
      const writers = this.#writers[Route.firstQuery]!
      for (let side = 0; side < writers.length; side++) {
        this.#printUnits(writers, side, reads, unit, unit + 1)
        this.#endStretch(route, side)
      }
      if (this.#out.length >= PIECE_BYTES) yield this.take()
    }
    this.#matches.clear()
  }

  #printWhere(route: number, reads: Reads, selected: Uint8Array, verdict: number): void {
    const writers = this.#writers[route]!
    for (let side = 0; side < writers.length; side++) {
      let start = selected.indexOf(verdict)
      if (start < 0) return
      while (start >= 0) {
        let end = start + 1
        while (end < selected.length && selected[end] === verdict) end++
        this.#printUnits(writers, side, reads, start, end)
        start = selected.indexOf(verdict, end)
      }
      this.#endStretch(route, side)
    }
  }

  #printUnits(writers: TargetWriter[], side: number, reads: Reads, start: number, end: number): void {
    const writer = writers[side]!
    const from = start * reads.unitSize
    const to = end * reads.unitSize
    if (this.#isPlain && writers.length === reads.batches.length) {
      writer.writeRange(this.#out, reads.batches[side]!, indexAt(reads, from), indexAt(reads, to))
    } else {
      for (let slot = from + side; slot < to; slot += writers.length) this.#printRecord(writer, reads, slot)
    }
  }

  /** Gives what was written since the last stretch to one output. */
  #endStretch(route: number, side: number): void {
    const stretches = this.#stretches
    const { values, length } = stretches
    if (values[length - 3] === route && values[length - 2] === side) stretches.length -= 3
    stretches.push(route)
    stretches.push(side)
    stretches.push(this.#out.length)
  }

  #printRecord(writer: TargetWriter, reads: Reads, slot: number): void {
    const batch = batchAt(reads, slot)
    const index = indexAt(reads, slot)
    const edit = this.#edit
    edit.titleSuffix = this.editors.annotator?.suffixOf(batch, index, slot)
    edit.attributes = this.editors.sieve?.rewrite(batch, index)
    if (this.setup.reverses) this.#reverse(sequenceOf(batch, index), qualityOf(batch, index))
    const start = this.#out.length
    writer.write(this.#out, batch, index, edit)
    if (this.setup.marksAsFastq && this.#out.length > start) this.#out.bytes[start] = FASTQ_MARK
  }

  #reverse(letters: Uint8Array, qualities: Uint8Array | undefined): void {
    const scratch = this.#reversed
    scratch.clear()
    writeReverseComplement(scratch, letters)
    if (qualities) scratch.write(qualities)
    this.#edit.sequence = scratch.view().subarray(0, letters.length)
    this.#edit.quality = qualities && scratch.view().subarray(letters.length).reverse()
  }

  /** Lent until more is printed. */
  take(): Printed {
    let skipped = 0
    for (const writer of this.#writers.flat()) {
      skipped += writer.skipped
      writer.skipped = 0
    }
    const printed = { bytes: this.#out.view(), stretches: this.#stretches.view(), skipped }
    this.#out.clear()
    this.#stretches.clear()
    return printed
  }
}
