import { COMMA, NEWLINE, RETURN, TAB } from '../bytes/ascii.js'
import type { ByteWriter } from '../bytes/byte-writer.js'
import { int32At, uint16At, uint32At } from '../bytes/integers.js'
import {
  findBamTag,
  FLOAT_TYPE,
  ITEMS_OFFSET,
  type NumberType,
  numberTypeOf,
  tagEndOf,
  TagType,
  TYPE_OFFSET,
  VALUE_OFFSET,
} from './bam-tags.js'
import { malformed, quote } from './fault.js'
import type { Reference } from './header.js'
import {
  Bam,
  basesStartOf,
  CIGAR_OPERATIONS,
  cigarStartOf,
  COLON,
  EQUALS,
  HEADER_MARK,
  LONG_CIGAR_TAG,
  recordEndOf,
  sequenceLengthOf,
  SOFT_CLIP,
  STAR,
  tagsStartOf,
} from './layout.js'
import { decodeBases, decodeQualities } from './letters.js'
import { floatOfBits, formatFloat, writeDecimal } from './numbers.js'
import { findByte } from './sam-line.js'

function writeNumber(out: ByteWriter, bam: Uint8Array, at: number, type: NumberType): void {
  const value = type.size === 1 ? bam[at]! : type.size === 2 ? uint16At(bam, at) : uint32At(bam, at)
  if (type === FLOAT_TYPE) out.text(formatFloat(floatOfBits(value)))
  else writeDecimal(out, value > type.most ? value + 2 * type.least : value)
}

/** Copies part of a tag, which must not break the line that it goes into. */
function writeTagText(out: ByteWriter, bam: Uint8Array, tag: number, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    if (bam[at] !== TAB && bam[at] !== NEWLINE && bam[at] !== RETURN) continue
    throw malformed(
      `the tag ${quote(bam, tag, tag + TYPE_OFFSET)} holds a tab or a line end, which SAM cannot`,
    )
  }
  out.write(bam, start, end)
}

function writeTag(out: ByteWriter, bam: Uint8Array, tag: number, end: number): void {
  const type = bam[tag + TYPE_OFFSET]!
  const value = tag + VALUE_OFFSET
  const numberType = numberTypeOf(type)
  writeTagText(out, bam, tag, tag, tag + TYPE_OFFSET)
  out.byte(COLON)
  out.byte(numberType && numberType !== FLOAT_TYPE ? TagType.integer : type)
  out.byte(COLON)
  if (numberType) writeNumber(out, bam, value, numberType)
  else if (type === TagType.array) writeArray(out, bam, tag, end)
  else writeTagText(out, bam, tag, value, type === TagType.letter ? end : end - 1)
}

function writeArray(out: ByteWriter, bam: Uint8Array, tag: number, end: number): void {
  const itemType = numberTypeOf(bam[tag + VALUE_OFFSET]!)!
  out.byte(itemType.letter)
  for (let at = tag + ITEMS_OFFSET; at < end; at += itemType.size) {
    out.byte(COMMA)
    writeNumber(out, bam, at, itemType)
  }
}

/** The tag that holds the real CIGAR of a record whose own only clips the whole read, or -1. */
function longCigarOf(bam: Uint8Array, record: number): number {
  const placeholder = 16 * sequenceLengthOf(bam, record) + SOFT_CLIP
  if (uint16At(bam, record + Bam.cigarLength) === 0) return -1
  if (uint32At(bam, cigarStartOf(bam, record)) !== placeholder) return -1
  const tag = findBamTag(bam, record, LONG_CIGAR_TAG)
  if (tag < 0 || bam[tag + TYPE_OFFSET] !== TagType.array) return -1
  const itemType = numberTypeOf(bam[tag + VALUE_OFFSET]!)
  return itemType?.size === 4 && itemType !== FLOAT_TYPE ? tag : -1
}

function writeCigar(out: ByteWriter, bam: Uint8Array, start: number, end: number): void {
  if (start === end) out.byte(STAR)
  for (let at = start; at < end; at += 4) {
    const operation = CIGAR_OPERATIONS.charCodeAt(bam[at]! & 15)
    if (!operation) throw malformed(`the CIGAR has an operation with the unknown code ${bam[at]! & 15}`)
    out.integer(int32At(bam, at) >>> 4)
    out.byte(operation)
  }
}

function writeColumn(out: ByteWriter, value: number): void {
  out.byte(TAB)
  writeDecimal(out, value)
}

function writeReference(out: ByteWriter, { name }: Reference): void {
  for (let at = 0; at < name.length; at++) out.byte(name.charCodeAt(at))
}

function writeName(out: ByteWriter, bam: Uint8Array, record: number): void {
  const start = record + Bam.name
  if (bam[start] === HEADER_MARK) throw malformed('the name starts with @, which in SAM marks a header line')
  if (bam[start] === 0) out.byte(STAR)
  else out.write(bam, start, findByte(bam, 0, start, cigarStartOf(bam, record)))
}

/** Writes a BAM record, which its reader has checked, as a line of SAM. */
export function bamToSam(
  out: ByteWriter,
  bam: Uint8Array,
  record: number,
  references: readonly Reference[],
): void {
  const end = recordEndOf(bam, record)
  const referenceId = int32At(bam, record + Bam.referenceId)
  const mateReferenceId = int32At(bam, record + Bam.mateReferenceId)
  const longCigar = longCigarOf(bam, record)

  writeName(out, bam, record)
  writeColumn(out, uint16At(bam, record + Bam.flag))
  out.byte(TAB)
  if (referenceId < 0) out.byte(STAR)
  else writeReference(out, references[referenceId]!)
  writeColumn(out, int32At(bam, record + Bam.position) + 1)
  writeColumn(out, bam[record + Bam.mappingQuality]!)
  out.byte(TAB)
  if (longCigar < 0) writeCigar(out, bam, cigarStartOf(bam, record), basesStartOf(bam, record))
  else writeCigar(out, bam, longCigar + ITEMS_OFFSET, tagEndOf(bam, longCigar, end))
  out.byte(TAB)
  if (mateReferenceId < 0) out.byte(STAR)
  else if (mateReferenceId === referenceId) out.byte(EQUALS)
  else writeReference(out, references[mateReferenceId]!)
  writeColumn(out, int32At(bam, record + Bam.matePosition) + 1)
  writeColumn(out, int32At(bam, record + Bam.templateLength))
  out.byte(TAB)
  if (sequenceLengthOf(bam, record) === 0) out.byte(STAR)
  else decodeBases(out, bam, record)
  out.byte(TAB)
  if (!decodeQualities(out, bam, record)) out.byte(STAR)

  for (let tag = tagsStartOf(bam, record), tagEnd; tag < end; tag = tagEnd) {
    tagEnd = tagEndOf(bam, tag, end)
    if (tag === longCigar) continue
    out.byte(TAB)
    writeTag(out, bam, tag, tagEnd)
  }
  out.byte(NEWLINE)
}
