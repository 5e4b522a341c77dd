import { isDigit, SPACE } from '../bytes/ascii.js'
import { ByteWriter } from '../bytes/byte-writer.js'
import { decodeLatin1 } from '../bytes/encoding.js'
import { setInteger, writeInteger } from '../bytes/integers.js'
import { malformed } from './fault.js'
import type { Reference } from './header.js'
import {
  Bam,
  CIGAR_OPERATIONS,
  EQUALS,
  Flag,
  LONG_CIGAR_TAG,
  MAX_INT32,
  MISSING_QUALITY,
  SIZE_BYTES,
  SKIP,
  SOFT_CLIP,
} from './layout.js'
import { encodeBases, encodeQualities } from './letters.js'
import { integerIn } from './numbers.js'
import { Column, SamLine } from './sam-line.js'
import { encodeTags } from './sam-tags.js'

const MAX_NAME_BYTES = 254
const MAX_MAPPING_QUALITY = 255
const MAX_OPERATIONS = 0xffff
const MAX_OPERATION_LENGTH = 2 ** 28 - 1

// A bit for each operation, by its code.
const CONSUMES_QUERY = 0b110010011
const CONSUMES_REFERENCE = 0b110001101

/** The smallest bin of BAM's index that holds the positions from `start` up to `end`. */
function binOf(start: number, end: number): number {
  for (let shift = 14, first = 4681; shift < 29; shift += 3, first >>= 3) {
    if (start >> shift === (end - 1) >> shift) return first + (start >> shift)
  }
  return 0
}

/** Turns lines of SAM into BAM records, and refuses what BAM cannot hold. */
export class SamToBam {
  readonly #referenceIds: ReadonlyMap<string, number>
  readonly #line = new SamLine()
  readonly #cigar = new ByteWriter()
  #queryLength = 0
  #referenceLength = 0
  /** Neighbouring records mostly lie on one reference, which saves making a string of its name. */
  #lastName = ''
  #lastId = -1

  constructor(references: readonly Reference[]) {
    this.#referenceIds = new Map(references.map(({ name }, id) => [name, id]))
  }

  write(out: ByteWriter, sam: Uint8Array, start: number, end: number): void {
    const line = this.#line
    line.split(sam, start, end)
    this.#parseCigar()
    const record = out.length
    const isCigarLong = this.#cigar.length > 4 * MAX_OPERATIONS
    this.#writeFixedFields(out, isCigarLong ? 2 : this.#cigar.length / 4)
    out.write(sam, start, line.endOf(Column.QNAME))
    out.byte(0)
    if (isCigarLong) this.#writePlaceholderCigar(out)
    else out.write(this.#cigar.bytes, 0, this.#cigar.length)
    encodeBases(out, sam, line.startOf(Column.SEQ), line.startOf(Column.SEQ) + line.sequenceLength)
    if (line.isMissing(Column.QUAL)) out.repeat(MISSING_QUALITY, line.sequenceLength)
    else encodeQualities(out, sam, line.startOf(Column.QUAL), line.endOf(Column.QUAL))
    encodeTags(out, line)
    if (isCigarLong) {
      out.text(`${LONG_CIGAR_TAG}BI`)
      writeInteger(out, this.#cigar.length / 4, SIZE_BYTES)
      out.write(this.#cigar.view())
    }
    setInteger(out.bytes, record, out.length - record - SIZE_BYTES, SIZE_BYTES)
  }

  #writeFixedFields(out: ByteWriter, operations: number): void {
    const line = this.#line
    const { flag, sequenceLength } = line
    const isMapped = (flag & Flag.unmapped) === 0
    const nameLength = this.#nameLength()
    if (isMapped && operations > 0 && sequenceLength > 0 && sequenceLength !== this.#queryLength) {
      throw malformed(`the CIGAR covers ${this.#queryLength} letters and SEQ has ${sequenceLength}`)
    }
    const referenceId = this.#referenceId(Column.RNAME)
    const position = line.integer(Column.POS, 0, MAX_INT32) - 1
    const span = (isMapped && this.#referenceLength) || 1

    out.reserve(Bam.name)
    const { bytes, length: at } = out
    setInteger(bytes, at + Bam.referenceId, referenceId, 4)
    setInteger(bytes, at + Bam.position, position, 4)
    bytes[at + Bam.nameLength] = nameLength + 1
    bytes[at + Bam.mappingQuality] = line.integer(Column.MAPQ, 0, MAX_MAPPING_QUALITY)
    setInteger(bytes, at + Bam.bin, binOf(position, position + span), 2)
    setInteger(bytes, at + Bam.cigarLength, operations, 2)
    setInteger(bytes, at + Bam.flag, flag, 2)
    setInteger(bytes, at + Bam.sequenceLength, sequenceLength, 4)
    const mateReferenceId = line.is(Column.RNEXT, EQUALS) ? referenceId : this.#referenceId(Column.RNEXT)
    setInteger(bytes, at + Bam.mateReferenceId, mateReferenceId, 4)
    setInteger(bytes, at + Bam.matePosition, line.integer(Column.PNEXT, 0, MAX_INT32) - 1, 4)
    setInteger(bytes, at + Bam.templateLength, line.integer(Column.TLEN, -MAX_INT32, MAX_INT32), 4)
    out.length += Bam.name
  }

  #nameLength(): number {
    const line = this.#line
    const start = line.startOf(Column.QNAME)
    const length = line.endOf(Column.QNAME) - start
    let isPrintable = length <= MAX_NAME_BYTES
    for (let at = 0; isPrintable && at < length; at++) isPrintable = line.bytes[start + at]! >= SPACE
    if (isPrintable) return length
    throw malformed(
      `QNAME must be at most ${MAX_NAME_BYTES} printable characters, not ${line.quote(Column.QNAME)}`,
    )
  }

  #referenceId(column: number): number {
    const line = this.#line
    if (line.isMissing(column)) return -1
    const start = line.startOf(column)
    const length = line.endOf(column) - start
    let same = 0
    while (same < length && line.bytes[start + same] === this.#lastName.charCodeAt(same)) same++
    if (length > 0 && same === length && same === this.#lastName.length) return this.#lastId

    const name = decodeLatin1(line.bytes.subarray(start, start + length))
    const id = this.#referenceIds.get(name)
    if (id === undefined) {
      throw malformed(
        `BAM needs an @SQ line for the reference ${line.quote(column)}, and the header has none`,
      )
    }
    this.#lastName = name
    return (this.#lastId = id)
  }

  #parseCigar(): void {
    const line = this.#line
    const { bytes } = line
    const end = line.endOf(Column.CIGAR)
    this.#cigar.clear()
    this.#queryLength = this.#referenceLength = 0
    if (line.isMissing(Column.CIGAR)) return
    for (let start = line.startOf(Column.CIGAR), at = start; start < end; start = ++at) {
      while (isDigit(bytes[at])) at++
      const length = integerIn(bytes, start, at)
      const code = CIGAR_OPERATIONS.indexOf(String.fromCharCode(bytes[at]!))
      if (code < 0 || !(length <= MAX_OPERATION_LENGTH)) {
        throw malformed(`${line.quote(Column.CIGAR)} is no CIGAR, or has an operation too long for BAM`)
      }
      writeInteger(this.#cigar, (length << 4) | code, 4)
      if ((CONSUMES_QUERY >> code) & 1) this.#queryLength += length
      if ((CONSUMES_REFERENCE >> code) & 1) this.#referenceLength += length
    }
  }

  /** Clips the whole read and skips its span, so that a reader that knows nothing of the tag is not misled. */
  #writePlaceholderCigar(out: ByteWriter): void {
    const { sequenceLength } = this.#line
    if (Math.max(sequenceLength, this.#referenceLength) > MAX_OPERATION_LENGTH) {
      throw malformed(`in BAM, so long a CIGAR may span at most ${MAX_OPERATION_LENGTH} bases`)
    }
    writeInteger(out, (sequenceLength << 4) | SOFT_CLIP, 4)
    writeInteger(out, (this.#referenceLength << 4) | SKIP, 4)
  }
}
