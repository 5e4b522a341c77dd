import { invalidArgument } from '../../error.js'
import { NEWLINE, RETURN, TAB } from '../record/ascii.js'
import type { ByteWriter } from '../record/byte-writer.js'
import { decodeLatin1, writeText } from '../record/encoding.js'
import { findBamTag, tagEndOf, TagType, TYPE_OFFSET, VALUE_OFFSET } from './bam-tags.js'
import { malformed } from './fault.js'
import { type AlignmentFormat, COLON, LONG_CIGAR_TAG, SIZE_BYTES } from './layout.js'
import { setInteger } from './numbers.js'
import { findByte, SamLine } from './sam-line.js'
import { findSamTag, SAM_TYPE_OFFSET, SAM_VALUE_OFFSET } from './sam-tags.js'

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

  constructor(name: string, format: AlignmentFormat) {
    this.#name = name
    this.#format = format
  }

  /**
   * Makes this the last tag of the last record in `out`, which starts at `record`. What the record already had
   * under the name is first added to `items`.
   */
  set(out: ByteWriter, record: number, items = this.#none): void {
    if (this.#format === 'bam') this.#setInBam(out, record, items)
    else this.#setInSam(out, record, items)
    if (this.#none.size > 0) this.#none.clear()
  }

  #setInBam(out: ByteWriter, record: number, items: Set<string>): void {
    for (let tag; (tag = findBamTag(out.bytes, record, this.#name)) >= 0;) {
      const end = tagEndOf(out.bytes, tag, out.length)
      this.#requireText(out.bytes[tag + TYPE_OFFSET] === TagType.text)
      addItems(items, out.bytes.subarray(tag + VALUE_OFFSET, end - 1))
      cut(out, tag, end)
      setInteger(out.bytes, record, out.length - record - SIZE_BYTES, SIZE_BYTES)
    }
    this.#writeName(out)
    out.byte(TagType.text)
    writeItems(out, items)
    out.byte(0)
    setInteger(out.bytes, record, out.length - record - SIZE_BYTES, SIZE_BYTES)
  }

  #setInSam(out: ByteWriter, record: number, items: Set<string>): void {
    const line = this.#line
    const hasReturn = out.bytes[out.length - 2] === RETURN
    line.split(out.bytes, record, out.length)
    out.length = line.end
    for (let tag; (tag = findSamTag(line, this.#name)) >= 0; line.end = out.length) {
      const end = findByte(out.bytes, TAB, tag, line.end)
      this.#requireText(tag + SAM_VALUE_OFFSET <= end && out.bytes[tag + SAM_TYPE_OFFSET] === TagType.text)
      addItems(items, out.bytes.subarray(tag + SAM_VALUE_OFFSET, end))
      cut(out, tag - 1, end)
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

  #writeName(out: ByteWriter): void {
    out.byte(this.#name.charCodeAt(0))
    out.byte(this.#name.charCodeAt(1))
  }

  #requireText(isText: boolean): void {
    if (!isText)
      throw malformed(`this record has a tag ${this.#name} that is not text (type Z); choose another name`)
  }
}

function addItems(items: Set<string>, list: Uint8Array): void {
  for (const item of decodeLatin1(list).split(',')) if (item !== '') items.add(item)
}

function writeItems(out: ByteWriter, items: ReadonlySet<string>): void {
  if (items.size > 0) writeText(out, [...items].sort().join(','), true)
}

function cut(out: ByteWriter, start: number, end: number): void {
  out.bytes.copyWithin(start, end, out.length)
  out.length -= end - start
}
