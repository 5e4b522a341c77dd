import * as t from 'io-ts'
import { PolymericError } from '../../../error.js'
import { concatBytes, startsWith } from '../../../format/bytes/chunks.js'
import { checksumOf } from '../../../kernel/table.js'
import { shapeOf, SLICE_COUNT, type TableShape } from '../../shape.js'
import {
  ALPHABET_CODES,
  blocksIn,
  FOOTER_BYTES,
  FORMAT_VERSION,
  HEADER_BYTES,
  indexBytes,
  MAGIC,
  MAX_BLOCK_BYTES,
  MAX_TRAILER_BYTES,
  ROW_FIELDS,
  STRAND_CODES,
  type SliceRow,
  type TableTrailer,
} from './layout.js'
import { damaged, StoredTable } from './stored.js'

/** The bytes of a `.kmers` file, wherever they are. */
export interface RandomAccess {
  readonly file?: string | undefined
  readonly byteLength: number
  read(position: number, target: Uint8Array): void
}

export const accessTo = (bytes: Uint8Array, file?: string): RandomAccess => ({
  file,
  byteLength: bytes.length,
  read: (position, target) => target.set(bytes.subarray(position, position + target.length)),
})

function readAt(access: RandomAccess, position: number, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length)
  access.read(position, bytes)
  return bytes
}

/** A header, a first key, and a byte of bitmap. */
const MIN_BLOCK_BYTES = 25

const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0

function trailerCodec() {
  const whole = new t.Type(
    'whole',
    isWhole,
    (value, at) => (isWhole(value) ? t.success(value) : t.failure(value, at)),
    t.identity,
  )
  return t.type({
    range: t.tuple([whole, whole]),
    slices: t.array(t.array(whole)),
    spectrum: t.array(t.tuple([whole, whole])),
    tags: t.array(t.tuple([t.string, t.string])),
  })
}

/** Refuses what is no table or a newer one, from its first bytes alone. */
export function requireTableHeader(head: Uint8Array, file: string | undefined): void {
  if (head.length === 0 || !startsWith(head, MAGIC.slice(0, head.length))) {
    const looks =
      head.length === 0
        ? 'is empty'
        : /^[>@]/.test(String.fromCharCode(head[0]!))
          ? 'looks like sequences, which must be counted first'
          : 'is something else, or is damaged at its start'
    throw new PolymericError('unknown_format', `not a .kmers table: it ${looks}`, { file })
  }
  if (head.length < HEADER_BYTES) throw damaged('cut short', file)
  const version = new DataView(head.buffer, head.byteOffset).getUint32(MAGIC.length, true)
  if (version > FORMAT_VERSION) {
    const reason = `the k-mer table has format version ${version}, newer than the ${FORMAT_VERSION} that this polymeric reads: upgrade it`
    throw new PolymericError('unsupported_version', reason, { file })
  }
}

function parseShape(header: Uint8Array): TableShape | undefined {
  const [k, alphabetCode, strandCode, flags] = header.subarray(-4)
  const [alphabet, strand] = [ALPHABET_CODES[alphabetCode!], STRAND_CODES[strandCode!]]
  if (!alphabet || !strand || flags! > 1) return undefined
  try {
    return shapeOf({ k: k!, alphabet, strand, extensions: flags === 1 })
  } catch {
    return undefined
  }
}

function parseTrailer(text: Uint8Array): TableTrailer | undefined {
  let json: unknown
  try {
    json = JSON.parse(new TextDecoder().decode(text))
  } catch {
    return undefined
  }
  if (!trailerCodec().is(json) || json.slices.some((row) => row.length !== ROW_FIELDS.length))
    return undefined
  const rowOf = (values: number[]) =>
    Object.fromEntries(ROW_FIELDS.map((field, index) => [field, values[index]]))
  const rows = json.slices.map(rowOf) as unknown as SliceRow[]
  return { range: json.range, rows, spectrum: json.spectrum, tags: Object.fromEntries(json.tags) }
}

const ascend = (values: readonly number[]): boolean =>
  values.every((value, index) => index === 0 || value > values[index - 1]!)

/** No claim may outgrow the bytes that are really there, so a forged size cannot cost time or memory. */
function isPlausible(shape: TableShape, row: SliceRow): boolean {
  const blocks = blocksIn(row)
  const blockBytes = row.byteLength - indexBytes(shape, blocks)
  return blocks > 0 && blockBytes >= blocks * MIN_BLOCK_BYTES && blockBytes <= blocks * MAX_BLOCK_BYTES
}

/** Reads a table's header and trailer, and nothing of its slices. */
export function parseTable(access: RandomAccess): StoredTable {
  const { file, byteLength } = access
  const header = readAt(access, 0, Math.min(byteLength, HEADER_BYTES))
  requireTableHeader(header, file)
  const footerStart = byteLength - FOOTER_BYTES
  const footer = footerStart < HEADER_BYTES ? undefined : readAt(access, footerStart, FOOTER_BYTES)
  if (!footer || !startsWith(footer.subarray(-MAGIC.length), MAGIC))
    throw damaged('cut short, or damaged at its end', file)

  const fields = new DataView(footer.buffer)
  const textLength = Number(fields.getBigUint64(0, true))
  const textStart = footerStart - textLength
  const broken = damaged('damaged, in its header or trailer', file)
  if (textLength > MAX_TRAILER_BYTES || textStart < HEADER_BYTES) throw broken
  const text = readAt(access, textStart, textLength)
  if (checksumOf(concatBytes([header, text])) !== fields.getBigUint64(8, true)) throw broken
  const shape = parseShape(header)
  const trailer = parseTrailer(text)
  if (!shape || !trailer) throw broken

  const [first, end] = trailer.range!
  const isConsistent =
    end <= SLICE_COUNT &&
    ascend([first - 1, ...trailer.rows.map((row) => row.slice), end]) &&
    ascend([0].concat(trailer.spectrum.map(([count]) => count))) &&
    trailer.rows.every((row) => isPlausible(shape, row))
  if (!isConsistent) throw broken

  const starts = new Map<number, number>()
  let position = HEADER_BYTES
  for (const row of trailer.rows) {
    starts.set(row.slice, position)
    position += row.byteLength
  }
  if (position !== textStart) throw damaged('damaged: it is not as long as its trailer says', file)
  return new StoredTable(shape, trailer, {
    file,
    read: (slice, offset, target) => access.read(starts.get(slice)! + offset, target),
  })
}
