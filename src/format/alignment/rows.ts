import { FIELD_COUNT, Field, NO_QUALITY, type RecordBatch } from '../batch.js'
import { ByteWriter } from '../bytes/byte-writer.js'
import { PARTNERS } from '../partners.js'
import { type AlignmentFormat, Flag } from './layout.js'

/** Gathers the records of SAM or BAM into batches. Each starts with the input's own bytes. */
export class AlignmentRows {
  /** The input's bytes, then letters that were decoded or turned round. */
  readonly out = new ByteWriter()
  /** The row that `add` will take; its reader fills it. */
  readonly row = new Uint32Array(FIELD_COUNT)
  #offsets = new Uint32Array(1024 * FIELD_COUNT)
  #count = 0
  #firstRecord = 0

  constructor(
    private readonly format: AlignmentFormat,
    private readonly file: string,
    private readonly asStored: boolean,
  ) {}

  begin(input: Uint8Array): void {
    this.#firstRecord += this.#count
    this.#count = 0
    this.out.clear()
    this.out.write(input)
  }

  /** Secondary and supplementary alignments repeat letters that the read's primary record has. */
  wants(flag: number): boolean {
    return this.asStored || (flag & (Flag.secondary | Flag.supplementary)) === 0
  }

  add(flag: number): void {
    if (!this.asStored && flag & Flag.reverse) this.#turnRound()
    const at = this.#count++ * FIELD_COUNT
    if (at === this.#offsets.length) {
      const grown = new Uint32Array(2 * at)
      grown.set(this.#offsets)
      this.#offsets = grown
    }
    for (let field = 0; field < FIELD_COUNT; field++) this.#offsets[at + field] = this.row[field]!
  }

  batch(firstLine: number): RecordBatch {
    const { format, file } = this
    const offsets = this.#offsets.subarray(0, this.#count * FIELD_COUNT)
    return {
      format,
      file,
      bytes: this.out.view(),
      offsets,
      count: this.#count,
      firstRecord: this.#firstRecord,
      firstLine,
    }
  }

  /** Points the row at the read as it was sequenced, and leaves the record itself as it is. */
  #turnRound(): void {
    const { out, row } = this
    const start = row[Field.sequenceStart]!
    const length = row[Field.sequenceEnd]! - start
    const quality = row[Field.qualityStart]!
    out.reserve(2 * length)
    const { bytes } = out
    let to = out.length
    row[Field.sequenceStart] = to
    for (let at = start + length - 1; at >= start; at--) bytes[to++] = PARTNERS[bytes[at]!]!
    row[Field.sequenceEnd] = to
    if (quality !== NO_QUALITY) {
      row[Field.qualityStart] = to
      for (let at = quality + length - 1; at >= quality; at--) bytes[to++] = bytes[at]!
    }
    out.length = to
  }
}
