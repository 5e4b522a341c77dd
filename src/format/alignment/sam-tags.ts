// The optional fields of a line of SAM: `NAME:TYPE:VALUE`, each after a tab.
import { COMMA, TAB } from '../bytes/ascii.js'
import type { ByteWriter } from '../bytes/byte-writer.js'
import { setInteger, writeInteger } from '../bytes/integers.js'
import { FLOAT_TYPE, INTEGER_TYPES, type NumberType, numberTypeOf, TagType } from './bam-tags.js'
import { malformed, quote } from './fault.js'
import { COLON, SIZE_BYTES } from './layout.js'
import { bitsOfFloat, floatIn, integerIn } from './numbers.js'
import { findByte, type SamLine } from './sam-line.js'

export const SAM_TYPE_OFFSET = 3
export const SAM_VALUE_OFFSET = 5

// Each of these gives false if the text is no value of its type.

function encodeNumber(
  out: ByteWriter,
  sam: Uint8Array,
  start: number,
  end: number,
  type: NumberType,
): boolean {
  const value = type === FLOAT_TYPE ? floatIn(sam, start, end) : integerIn(sam, start, end)
  if (value === undefined || (type !== FLOAT_TYPE && !(value >= type.least && value <= type.most)))
    return false
  writeInteger(out, type === FLOAT_TYPE ? bitsOfFloat(value) : value, type.size)
  return true
}

function encodeInteger(out: ByteWriter, value: number): boolean {
  for (const { letter, size, least, most } of INTEGER_TYPES) {
    if (!(value >= least && value <= most)) continue
    out.byte(letter)
    writeInteger(out, value, size)
    return true
  }
  return false
}

function encodeArray(out: ByteWriter, sam: Uint8Array, start: number, end: number): boolean {
  const type = start < end ? numberTypeOf(sam[start]!) : undefined
  if (!type) return false
  out.byte(type.letter)
  const countAt = out.length
  writeInteger(out, 0, SIZE_BYTES)
  let count = 0
  for (let comma = start + 1, next; comma < end; comma = next, count++) {
    next = findByte(sam, COMMA, comma + 1, end)
    if (sam[comma] !== COMMA || !encodeNumber(out, sam, comma + 1, next, type)) return false
  }
  setInteger(out.bytes, countAt, count, SIZE_BYTES)
  return true
}

function encodeValue(out: ByteWriter, sam: Uint8Array, type: number, start: number, end: number): boolean {
  if (type === TagType.integer) return encodeInteger(out, integerIn(sam, start, end))
  out.byte(type)
  if (type === TagType.float) return encodeNumber(out, sam, start, end, FLOAT_TYPE)
  if (type === TagType.array) return encodeArray(out, sam, start, end)
  out.write(sam, start, end)
  if (type === TagType.letter) return end === start + 1
  out.byte(0)
  const isText = type === TagType.text || (type === TagType.hex && (end - start) % 2 === 0)
  return isText && findByte(sam, 0, start, end) === end
}

/** Writes a line's tags as BAM has them. */
export function encodeTags(out: ByteWriter, { bytes, tagsStart, end: lineEnd }: SamLine): void {
  for (let tag = tagsStart + 1, end; tag < lineEnd; tag = end + 1) {
    end = findByte(bytes, TAB, tag, lineEnd)
    const value = tag + SAM_VALUE_OFFSET
    if (value > end || bytes[tag + 2] !== COLON || bytes[value - 1] !== COLON) {
      throw malformed(`${quote(bytes, tag, end)} is no tag of the form NM:i:1`)
    }
    out.write(bytes, tag, tag + 2)
    if (!encodeValue(out, bytes, bytes[tag + SAM_TYPE_OFFSET]!, value, end)) {
      throw malformed(
        `the tag ${quote(bytes, tag, end)} has an unknown type, or a value that its type cannot hold`,
      )
    }
  }
}
