// Bases and qualities: a byte for each in SAM; half a byte for a base, and bare scores, in BAM.
import type { ByteWriter } from '../bytes/byte-writer.js'
import { HIGHEST_QUALITY, PHRED_OFFSET } from '../record/quality.js'
import { malformed, quote } from './fault.js'
import { BAM_BASES, MISSING_QUALITY, qualitiesStartOf, basesStartOf, sequenceLengthOf } from './layout.js'

const N_CODE = 15

/** The two letters of each byte, the first in the low half. */
const LETTER_PAIRS = /* @__PURE__ */ Uint16Array.from(
  { length: 256 },
  (_, byte) => BAM_BASES.charCodeAt(byte >> 4) | (BAM_BASES.charCodeAt(byte & 15) << 8),
)

// Qualities go four at a time, until one is out of range. These have the same value in each byte.
const OFFSETS = 0x21212121
const HIGH_BITS = 0x80808080 | 0
/** Carries a byte above the highest letter into its high bit. */
const ONES = 0x01010101

/** BAM has no case and no U; any other letter becomes N. */
const CODES = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) => {
  const code = BAM_BASES.indexOf(String.fromCharCode(byte).toUpperCase().replace('U', 'T'))
  return code < 0 || byte > HIGHEST_QUALITY ? N_CODE : code
})

const views = /* @__PURE__ */ new WeakMap<Uint8Array, DataView>()

/** Making a view costs as much as decoding a read, and the same bytes come again for record after record. */
function viewOf(bytes: Uint8Array): DataView {
  let view = views.get(bytes)
  if (!view) views.set(bytes, (view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)))
  return view
}

export function decodeBases(out: ByteWriter, bam: Uint8Array, record: number): void {
  const length = sequenceLengthOf(bam, record)
  out.reserve(length + 3)
  const view = viewOf(out.bytes)
  const end = out.length + length
  // Up to three letters too many, from the qualities that follow, are written and then left behind.
  for (let from = basesStartOf(bam, record), to = out.length; to < end; from += 2, to += 4) {
    view.setInt32(to, LETTER_PAIRS[bam[from]!]! | (LETTER_PAIRS[bam[from + 1]!]! << 16), true)
  }
  out.length = end
}

/** False, and nothing written, if the record has no qualities. A score that no letter spells becomes the highest. */
export function decodeQualities(out: ByteWriter, bam: Uint8Array, record: number): boolean {
  const length = sequenceLengthOf(bam, record)
  const from = qualitiesStartOf(bam, record)
  if (length === 0 || bam[from] === MISSING_QUALITY) return false
  out.reserve(length)
  const { bytes, length: to } = out
  const source = viewOf(bam)
  const target = viewOf(bytes)
  let at = 0
  for (; at + 4 <= length; at += 4) {
    const scores = source.getInt32(from + at, true)
    if ((scores | (scores + OFFSETS + ONES)) & HIGH_BITS) break
    target.setInt32(to + at, scores + OFFSETS, true)
  }
  for (; at < length; at++) bytes[to + at] = Math.min(bam[from + at]! + PHRED_OFFSET, HIGHEST_QUALITY)
  out.length += length
  return true
}

export function encodeBases(out: ByteWriter, sam: Uint8Array, start: number, end: number): void {
  out.reserve(Math.ceil((end - start) / 2))
  const { bytes } = out
  let to = out.length
  let at = start
  for (; at + 1 < end; at += 2) bytes[to++] = (CODES[sam[at]!]! << 4) | CODES[sam[at + 1]!]!
  if (at < end) bytes[to++] = CODES[sam[at]!]! << 4
  out.length = to
}

export function encodeQualities(out: ByteWriter, sam: Uint8Array, start: number, end: number): void {
  out.reserve(end - start)
  const { bytes } = out
  let to = out.length
  const source = viewOf(sam)
  const target = viewOf(bytes)
  let at = start
  for (; at + 4 <= end; at += 4, to += 4) {
    const letters = source.getInt32(at, true)
    if ((letters | (letters - OFFSETS) | (letters + ONES)) & HIGH_BITS) break
    target.setInt32(to, letters - OFFSETS, true)
  }
  for (; at < end; at++) {
    const letter = sam[at]!
    if (letter < PHRED_OFFSET || letter > HIGHEST_QUALITY) {
      throw malformed(`QUAL holds ${quote(sam, at, at + 1)}, which is no quality`)
    }
    bytes[to++] = letter - PHRED_OFFSET
  }
  out.length = to
}
