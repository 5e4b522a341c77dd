import { invalidArgument } from '../../error.js'
import { NEWLINE, RETURN, TAB } from '../bytes/ascii.js'
import type { ByteWriter } from '../bytes/byte-writer.js'
import { decodeLatin1, writeText } from '../bytes/encoding.js'
import { setInteger } from '../bytes/integers.js'
import { isNamed, tagEndOf, TagType, TYPE_OFFSET, VALUE_OFFSET } from './bam-tags.js'
import { ALIGNMENT_LIMITS, malformed, tooLarge } from './fault.js'
import { type AlignmentFormat, COLON, LONG_CIGAR_TAG, SIZE_BYTES, tagsStartOf } from './layout.js'
import { findByte, SamLine } from './sam-line.js'
import { SAM_TYPE_OFFSET, SAM_VALUE_OFFSET } from './sam-tags.js'

export function checkTagName(name: string): void {
  if (!/^[A-Za-z][A-Za-z\d]$/.test(name)) {
    throw invalidArgument(`a tag's name is a letter and then a letter or digit, such as km; not '${name}'`)
  }
  if (name === LONG_CIGAR_TAG)
    throw invalidArgument(`BAM keeps the tag ${name} for long CIGARs; choose another`)
}

/** A text tag that holds a sorted list without repeats, such as `km:Z:ACG,CTC`. */
export class ListTag {
  readonly #name: string
  readonly #format: AlignmentFormat
  readonly #none = new Set<string>()
  readonly #line = new SamLine()
  #absorbed = 0

  constructor(name: string, format: AlignmentFormat) {
    this.#name = name
    this.#format = format
  }

  /**
   * Makes this the last tag of the last record in `out`, which starts at `record`. What the record already had
   * under the name is first added to `items`.
   */
  set(out: ByteWriter, record: number, items = this.#none): void {
    this.#absorbed = 0
    if (this.#format === 'bam') this.#setInBam(out, record, items)
    else this.#setInSam(out, record, items)
    if (this.#none.size > 0) this.#none.clear()
  }

  #setInBam(out: ByteWriter, record: number, items: Set<string>): void {
    const { bytes, length: limit } = out
    out.length = tagsStartOf(bytes, record)
    for (let tag = out.length, end; tag < limit; tag = end) {
      end = tagEndOf(bytes, tag, limit)
      if (!isNamed(bytes, tag, this.#name)) keep(out, tag, end)
      else this.#absorb(items, bytes[tag + TYPE_OFFSET], bytes.subarray(tag + VALUE_OFFSET, end - 1))
    }
    this.#writeName(out)
    out.byte(TagType.text)
    writeItems(out, items)
    out.byte(0)
    setInteger(out.bytes, record, out.length - record - SIZE_BYTES, SIZE_BYTES)
  }

  #setInSam(out: ByteWriter, record: number, items: Set<string>): void {
    const { bytes } = out
    const line = this.#line
    const hasReturn = bytes[out.length - 2] === RETURN
    line.split(bytes, record, out.length)
    out.length = line.tagsStart
    for (let tag = line.tagsStart + 1, end; tag <= line.end; tag = end + 1) {
      end = findByte(bytes, TAB, tag, line.end)
      const value = tag + SAM_VALUE_OFFSET
      if (value > end || !isNamed(bytes, tag, this.#name) || bytes[tag + 2] !== COLON) keep(out, tag - 1, end)
      else this.#absorb(items, bytes[tag + SAM_TYPE_OFFSET], bytes.subarray(value, end))
    }
    out.byte(TAB)
    this.#writeName(out)
    out.byte(COLON)
    out.byte(TagType.text)
    out.byte(COLON)
    writeItems(out, items)
    if (hasReturn) out.byte(RETURN)
    out.byte(NEWLINE)
  }

  #absorb(items: Set<string>, type: number | undefined, list: Uint8Array): void {
    if (type !== TagType.text) {
      throw malformed(`this record has a tag ${this.#name} that is not text (type Z); choose another name`)
    }
    this.#absorbed += list.length
    if (this.#absorbed > ALIGNMENT_LIMITS.tagBytes) throw tooLarge('tag')
    for (const item of decodeLatin1(list).split(',')) if (item !== '') items.add(item)
  }

  #writeName(out: ByteWriter): void {
    out.byte(this.#name.charCodeAt(0))
    out.byte(this.#name.charCodeAt(1))
  }
}

/** Moves a tag up to the end of `out`, over any that were dropped before it. */
function keep(out: ByteWriter, start: number, end: number): void {
  if (start > out.length) out.bytes.copyWithin(out.length, start, end)
  out.length += end - start
}

function writeItems(out: ByteWriter, items: ReadonlySet<string>): void {
  if (items.size > 0) writeText(out, [...items].sort().join(','), true)
}
