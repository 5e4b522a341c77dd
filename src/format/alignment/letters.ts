// Bases and qualities: a byte for each in SAM; half a byte for a base, and bare scores, in BAM.
import type { ByteWriter } from '../record/byte-writer.js'
import { HIGHEST_QUALITY, PHRED_OFFSET } from '../record/quality.js'
import { malformed, quote } from './fault.js'
import { BAM_BASES, MISSING_QUALITY, qualitiesStartOf, basesStartOf, sequenceLengthOf } from './layout.js'

const N_CODE = 15

const LETTERS = /* @__PURE__ */ Uint8Array.from(BAM_BASES, (letter) => letter.charCodeAt(0))

/** BAM has no case and no U; any other letter becomes N. */
const CODES = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) => {
  const code = BAM_BASES.indexOf(String.fromCharCode(byte).toUpperCase().replace('U', 'T'))
  return code < 0 || byte > HIGHEST_QUALITY ? N_CODE : code
})

export function decodeBases(out: ByteWriter, bam: Uint8Array, record: number): void {
  const length = sequenceLengthOf(bam, record)
  out.reserve(length + 1)
  const { bytes } = out
  const end = out.length + length
  for (let from = basesStartOf(bam, record), to = out.length; to < end; from++, to += 2) {
    const pair = bam[from]!
    bytes[to] = LETTERS[pair >> 4]!
    bytes[to + 1] = LETTERS[pair & 15]!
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
  for (let at = 0; at < length; at++)
    bytes[to + at] = Math.min(bam[from + at]! + PHRED_OFFSET, HIGHEST_QUALITY)
  out.length += length
  return true
}

export function encodeBases(out: ByteWriter, sam: Uint8Array, start: number, end: number): void {
  out.reserve(Math.ceil((end - start) / 2))
  const { bytes } = out
  let to = out.length
  for (let at = start; at < end; at += 2) {
    bytes[to++] = (CODES[sam[at]!]! << 4) | (at + 1 < end ? CODES[sam[at + 1]!]! : 0)
  }
  out.length = to
}

export function encodeQualities(out: ByteWriter, sam: Uint8Array, start: number, end: number): void {
  out.reserve(end - start)
  const { bytes } = out
  let to = out.length
  for (let at = start; at < end; at++) {
    const letter = sam[at]!
    if (letter < PHRED_OFFSET || letter > HIGHEST_QUALITY) {
      throw malformed(`QUAL holds ${quote(sam, at, at + 1)}, which is no quality`)
    }
    bytes[to++] = letter - PHRED_OFFSET
  }
  out.length = to
}
