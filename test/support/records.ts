import { parseRecords } from 'polymeric'

/** What a record says, as plain data to compare. */
export const plain = (record) => ({
  id: record.id,
  sequence: record.sequence.sequence,
  ...(record.qualities !== undefined && { qualities: record.qualities }),
  ...JSON.parse(JSON.stringify(record.attributes)),
})

export const parsePlain = async (source, options = {}) =>
  (await parseRecords(source, { file: 'in', ...options }).toArray()).map(plain)

/** The bytes in pieces of `size`, each lent from the same buffer as a reader's are. */
export function* inPieces(bytes, size) {
  const buffer = new Uint8Array(size)
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size)
    buffer.set(piece)
    yield buffer.subarray(0, piece.length)
  }
}
