import { Field, fieldOf, locationOf, type RecordBatch } from '../../format/batch.js'
import { SPACE } from '../../format/bytes/ascii.js'
import { idOf } from '../../format/record/row.js'
import { withLocation } from '../../message.js'
import type { Warning } from '../filter/warnings.js'
import { batchAt, indexAt, type Reads, slotCount } from './reads.js'

const [ONE, TWO] = [0x31, 0x32]

/** What stands before a mate's number: `a/1`, `a.1` (as the SRA's tools write it) or `a_1`. */
const isSeparator = (byte: number | undefined): boolean => byte === 0x2f || byte === 0x2e || byte === 0x5f

const endsName = (bytes: Uint8Array, at: number, end: number): boolean => at >= end || bytes[at]! <= SPACE

function namesAgree(first: RecordBatch, i: number, second: RecordBatch, j: number): boolean {
  const left = first.bytes
  const right = second.bytes
  const start = fieldOf(first, i, Field.titleStart)
  const leftEnd = fieldOf(first, i, Field.titleEnd)
  const rightEnd = fieldOf(second, j, Field.titleEnd)
  let a = start
  let b = fieldOf(second, j, Field.titleStart)
  for (; b < rightEnd && !endsName(left, a, leftEnd) && left[a] === right[b]; b++) a++
  if (endsName(left, a, leftEnd)) return endsName(right, b, rightEnd)
  return (
    a > start &&
    isSeparator(left[a - 1]) &&
    ((left[a] === ONE && right[b] === TWO) || (left[a] === TWO && right[b] === ONE)) &&
    endsName(left, a + 1, leftEnd) &&
    endsName(right, b + 1, rightEnd)
  )
}

/** Tells of the first pair whose names differ in more than the mate's number. */
export function checkMateNames(reads: Reads): Warning | undefined {
  const [first, second] = [batchAt(reads, 0), batchAt(reads, 1)]
  for (let slot = 0, slots = slotCount(reads); slot < slots; slot += 2) {
    const i = indexAt(reads, slot)
    const j = indexAt(reads, slot + 1)
    if (namesAgree(first, i, second, j)) continue
    const reason = `'${idOf(second, j)}' is paired with '${idOf(first, i)}'; are the mates out of step?`
    return {
      key: 'mate names',
      message: withLocation(locationOf(second, j), reason),
    }
  }
  return undefined
}
