// The optional fields of a BAM record: two letters of name, one of type, then the value.
import { uint32At } from '../bytes/integers.js'
import { malformed, quote } from './fault.js'
import { MAX_INT32, recordEndOf, SIZE_BYTES, tagsStartOf } from './layout.js'
import { findByte } from './sam-line.js'

export const TagType = {
  letter: 0x41,
  array: 0x42,
  hex: 0x48,
  text: 0x5a,
  float: 0x66,
  integer: 0x69,
} as const

export const TYPE_OFFSET = 2
export const VALUE_OFFSET = 3
/** An array's value is the type of its items, their number, and the items. */
export const ITEMS_OFFSET = VALUE_OFFSET + 1 + SIZE_BYTES

export interface NumberType {
  readonly letter: number
  readonly size: number
  readonly least: number
  readonly most: number
}

const numberType = (letter: string, size: number, least: number, most: number): NumberType => ({
  letter: letter.charCodeAt(0),
  size,
  least,
  most,
})

/** The first that holds a value is the one that samtools stores it as. */
export const INTEGER_TYPES = [
  /* @__PURE__ */ numberType('C', 1, 0, 0xff),
  /* @__PURE__ */ numberType('c', 1, -0x80, 0x7f),
  /* @__PURE__ */ numberType('S', 2, 0, 0xffff),
  /* @__PURE__ */ numberType('s', 2, -0x8000, 0x7fff),
  /* @__PURE__ */ numberType('I', 4, 0, 0xffffffff),
  /* @__PURE__ */ numberType('i', 4, -MAX_INT32 - 1, MAX_INT32),
] as const

export const FLOAT_TYPE = /* @__PURE__ */ numberType('f', 4, -Infinity, Infinity)

const NUMBER_TYPES = /* @__PURE__ */ Array.from({ length: 256 }, (_, letter) =>
  [...INTEGER_TYPES, FLOAT_TYPE].find((type) => type.letter === letter),
)

export const numberTypeOf = (letter: number): NumberType | undefined => NUMBER_TYPES[letter]

export const isNamed = (bytes: Uint8Array, tag: number, name: string): boolean =>
  bytes[tag] === name.charCodeAt(0) && bytes[tag + 1] === name.charCodeAt(1)

/** NaN for a type that the specification does not have. */
function claimedEndOf(bam: Uint8Array, tag: number, limit: number): number {
  const type = bam[tag + TYPE_OFFSET]!
  const value = tag + VALUE_OFFSET
  if (type === TagType.letter) return value + 1
  if (type === TagType.text || type === TagType.hex) return findByte(bam, 0, value, limit) + 1
  if (type !== TagType.array) return value + (numberTypeOf(type)?.size ?? NaN)
  return tag + ITEMS_OFFSET + uint32At(bam, value + 1) * (numberTypeOf(bam[value]!)?.size ?? NaN)
}

/** Where the tag at `tag` ends, in a record that ends at `limit`. */
export function tagEndOf(bam: Uint8Array, tag: number, limit: number): number {
  const end = claimedEndOf(bam, tag, limit)
  if (end <= limit) return end
  const name = quote(bam, tag, Math.min(tag + TYPE_OFFSET, limit))
  throw malformed(`the tag ${name} is of no known type, or runs past the end of its record`)
}

/** Where a record's first tag of this name starts, or -1. */
export function findBamTag(bam: Uint8Array, record: number, name: string): number {
  const limit = recordEndOf(bam, record)
  for (let tag = tagsStartOf(bam, record), end; tag < limit; tag = end) {
    end = tagEndOf(bam, tag, limit)
    if (isNamed(bam, tag, name)) return tag
  }
  return -1
}
