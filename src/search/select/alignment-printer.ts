import { ALIGNMENT_LIMITS, located, tooLarge } from '../../format/alignment/fault.js'
import type { AlignmentHeader } from '../../format/alignment/header.js'
import type { AlignmentFormat } from '../../format/alignment/layout.js'
import { ListTag } from '../../format/alignment/list-tag.js'
import { AlignmentWriter } from '../../format/alignment/writer.js'
import { locationOf, type RecordBatch, sequenceOf } from '../../format/batch.js'
import type { ByteWriter } from '../../format/bytes/byte-writer.js'
import { decodeLetters } from '../../format/bytes/encoding.js'
import type { TargetWriter } from './printer.js'
import type { HitRun } from './runs.js'

export interface AlignmentSetup {
  readonly header: AlignmentHeader
  /** The name of the tag that lists each record's matches. */
  readonly tag?: string | undefined
}

/** Writes the records of SAM or BAM as alignments, tagged with their matches if that is asked for. */
export class AlignmentPrinter {
  /** By a record's index in its batch. */
  readonly #matches = new Map<number, Set<string>>()
  #letters = ''
  #tagBytes = 0

  constructor(private readonly setup: AlignmentSetup) {}

  /** Forgets the matches of the batch before. */
  begin(): void {
    this.#matches.clear()
  }

  add({ batch, index, hits, from, to, isFirst }: HitRun): void {
    if (!this.setup.tag) return
    if (isFirst) {
      this.#matches.set(index, new Set())
      this.#letters = decodeLetters(sequenceOf(batch, index))
      this.#tagBytes = 0
    }
    const matches = this.#matches.get(index)!
    for (let hit = from; hit < to; hit++) {
      const match = this.#letters.slice(hits.start[hit], hits.end[hit])
      const { size } = matches
      if (match !== '' && matches.add(match).size > size) this.#tagBytes += match.length + 1
      if (this.#tagBytes > ALIGNMENT_LIMITS.tagBytes) throw tooLarge('tag', locationOf(batch, index))
    }
  }

  writerFor(format: AlignmentFormat): TargetWriter {
    const { header, tag: name } = this.setup
    const writer = new AlignmentWriter(header, format)
    const tag = name === undefined ? undefined : new ListTag(name, format)
    const write = (out: ByteWriter, batch: RecordBatch, index: number): void => {
      const start = out.length
      try {
        writer.write(out, batch, index)
        tag?.set(out, start, this.#matches.get(index))
      } catch (error) {
        throw located(error, locationOf(batch, index))
      }
    }
    return {
      skipped: 0,
      write,
      writeRange(out, batch, start = 0, end = batch.count) {
        for (let index = start; index < end; index++) write(out, batch, index)
      },
    }
  }
}
