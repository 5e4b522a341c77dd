// A block of a table, as docs/kmers-format.md lays it out.
import { countSetBits } from './bitmap'
import { checksum } from './checksum'
import { Columns, countAt, keyAt } from './columns'
import { BLOCK_ENTRIES, decodeCounts, encodeCounts, Tally } from './counts'
import { chooseLowBytes, decodeNarrowKeys, decodeWideKeys, encodeKeys } from './keys'

const HEADER_BYTES: usize = 16
const CHECKSUM_BYTES: usize = 8

@unmanaged
class Header {
  checksum: u64
  byteLength: u16
  entries: u16
  riseBytes: u16
  lowBytes: u8
  countLevels: u8
}

/** Encodes `length` entries from `start`, and returns the block's bytes. */
export function encodeBlock(columns: Columns, start: usize, length: usize, block: usize, tally: Tally): usize {
  const header = changetype<Header>(block)
  const keys = keyAt(columns, start)
  const keyBytes = columns.keyBytes
  const lowBytes = chooseLowBytes(keys, length, keyBytes)
  const lows = block + HEADER_BYTES + keyBytes
  v128.store(block + HEADER_BYTES, v128.load(keys))
  const riseBytes = encodeKeys(keys, length, keyBytes, lowBytes, lows)
  const counts = lows + length * lowBytes + riseBytes
  let end = encodeCounts(countAt(columns, start), length, counts, block + offsetof<Header>('countLevels'), tally)
  if (columns.extensions) {
    memory.copy(end, columns.extensions + start, length)
    end += length
  }
  header.byteLength = u16(end - block)
  header.entries = u16(length)
  header.riseBytes = u16(riseBytes)
  header.lowBytes = u8(lowBytes)
  header.checksum = checksum(block + CHECKSUM_BYTES, end - block - CHECKSUM_BYTES)
  return end - block
}

function isBlockIntact(block: usize, byteLength: usize): bool {
  const header = changetype<Header>(block)
  return (
    byteLength > HEADER_BYTES &&
    usize(header.byteLength) === byteLength &&
    header.checksum === checksum(block + CHECKSUM_BYTES, byteLength - CHECKSUM_BYTES)
  )
}

/**
 * Decodes a block into `columns` from `start`, and returns its entries, or 0 if it is damaged. A right checksum
 * proves nothing about a file made by hand, so every size is checked too.
 */
export function decodeBlock(
  block: usize,
  byteLength: usize,
  hasExtensions: bool,
  columns: Columns,
  start: usize,
): usize {
  if (!isBlockIntact(block, byteLength)) return 0
  const header = changetype<Header>(block)
  const length: usize = header.entries
  const lowBytes: usize = header.lowBytes
  if (length === 0 || length > BLOCK_ENTRIES || length > byteLength << 3 || lowBytes >= columns.keyBytes) return 0

  const first = block + HEADER_BYTES
  const lows = first + columns.keyBytes
  const rises = lows + length * lowBytes
  const counts = rises + header.riseBytes
  const extensions = block + byteLength - (hasExtensions ? length : 0)
  const bits = usize(header.riseBytes) << 3
  if (counts + (hasExtensions ? length : 0) > block + byteLength || countSetBits(rises, bits) !== length) return 0

  const keys = keyAt(columns, start)
  const ascend =
    columns.keyBytes === 8
      ? decodeNarrowKeys(first, lows, lowBytes, rises, bits, keys)
      : decodeWideKeys(first, lows, lowBytes, rises, bits, keys)
  if (!ascend || decodeCounts(counts, extensions, header.countLevels, length, countAt(columns, start)) !== extensions)
    return 0
  if (hasExtensions && columns.extensions) memory.copy(columns.extensions + start, extensions, length)
  return length
}
