// A `.kmers` file is `tableHeader`, the bytes of each slice in ascending order, then `tableTrailer`.
import { invalidArgument } from '../../../error.js'
import { concatBytes } from '../../../format/bytes/chunks.js'
import { checksumOf } from '../../../kernel/table.js'
import { formatBytes } from '../../../limits.js'
import type { TableShape } from '../../shape.js'
import {
  ALL_SLICES,
  ALPHABET_CODES,
  FOOTER_BYTES,
  FORMAT_VERSION,
  HEADER_BYTES,
  MAGIC,
  MAX_TRAILER_BYTES,
  ROW_FIELDS,
  STRAND_CODES,
  type TableTrailer,
} from './layout.js'

export function tableHeader({ k, alphabet, strand, extensions }: TableShape): Uint8Array<ArrayBuffer> {
  const shape = [k, ALPHABET_CODES.indexOf(alphabet), STRAND_CODES.indexOf(strand), Number(extensions)]
  return Uint8Array.of(...MAGIC, FORMAT_VERSION, 0, 0, 0, ...shape)
}

export function tableTrailer(shape: TableShape, trailer: TableTrailer): Uint8Array<ArrayBuffer> {
  // Only an untyped caller can get this wrong, but the file could never be opened again.
  const odd = Object.entries<unknown>(trailer.tags ?? {}).find(([, value]) => typeof value !== 'string')
  if (odd) throw invalidArgument(`the tag '${odd[0]}' must be a string`)
  const json = JSON.stringify({
    range: trailer.range ?? ALL_SLICES,
    slices: trailer.rows.map((row) => ROW_FIELDS.map((field) => row[field])),
    spectrum: trailer.spectrum,
    tags: Object.entries(trailer.tags ?? {}).sort(([a], [b]) => (a < b ? -1 : 1)),
  })
  const text = new TextEncoder().encode(json)
  if (text.length > MAX_TRAILER_BYTES)
    throw invalidArgument(`a table's tags and spectrum must fit in ${formatBytes(MAX_TRAILER_BYTES)}`)

  // The checksum covers the header too.
  const bytes = concatBytes([tableHeader(shape), text, new Uint8Array(FOOTER_BYTES)])
  const footer = new DataView(bytes.buffer, bytes.length - FOOTER_BYTES)
  footer.setBigUint64(0, BigInt(text.length), true)
  footer.setBigUint64(8, checksumOf(bytes.subarray(0, -FOOTER_BYTES)), true)
  bytes.set(MAGIC, bytes.length - MAGIC.length)
  return bytes.subarray(HEADER_BYTES)
}
