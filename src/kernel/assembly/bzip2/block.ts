// Undoes a block's Huffman codes, runs of zeros and move-to-front, which leaves its Burrows-Wheeler transform.
import { isPastEnd, readBits } from './bits'
import { codeAt, MAX_CODES, NO_SYMBOL, readCode, readSymbol } from './huffman'

const SYMBOLS_PER_SELECTOR: u32 = 50

const SELECTORS = memory.data(1 << 15)
const RECENT = memory.data(256, 16)

/** How often each byte occurs in the block. */
export const BYTE_COUNTS = memory.data(4 * 256, 16)

function moveToFront(rank: u32): u32 {
  const value = load<u8>(RECENT + rank)
  for (; rank > 0; rank--) store<u8>(RECENT + rank, load<u8>(RECENT + rank - 1))
  store<u8>(RECENT, value)
  return value
}

function readSelectors(codes: u32, count: u32): bool {
  for (let code: u32 = 0; code < codes; code++) store<u8>(RECENT + code, code)
  for (let index: u32 = 0; index < count; index++) {
    let rank: u32 = 0
    while (readBits(1) === 1) if (++rank === codes) return false
    store<u8>(SELECTORS + index, moveToFront(rank))
  }
  return true
}

const USED_BYTES = memory.data(256, 16)

function readUsedBytes(): u32 {
  let count: u32 = 0
  const rows = readBits(16)
  for (let row: u32 = 0; row < 16; row++) {
    if (((rows << row) & 0x8000) === 0) continue
    for (let column: u32 = 0; column < 16; column++) {
      if (readBits(1) === 1) store<u8>(USED_BYTES + count++, 16 * row + column)
    }
  }
  return count
}

/** Writes one byte to each 32-bit cell. Gives how many, or 0 if the block is damaged. */
export function readTransform(cells: usize, capacity: u32): u32 {
  const used = readUsedBytes()
  const codes = readBits(3)
  const selectors = readBits(15)
  if (used === 0 || codes < 2 || codes > MAX_CODES || !readSelectors(codes, selectors)) return 0
  for (let index: u32 = 0; index < codes; index++) if (!readCode(codeAt(index), used + 2)) return 0
  memory.copy(RECENT, USED_BYTES, used)
  memory.fill(BYTE_COUNTS, 0, 4 * 256)

  let length: u32 = 0
  // Symbols 0 and 1 are the digits of a run of the most recent byte, in bijective base 2.
  let digit: u32 = 1
  for (let selector: u32 = 0; selector < selectors && !isPastEnd(); selector++) {
    const code = codeAt(load<u8>(SELECTORS + selector))
    for (let left = SYMBOLS_PER_SELECTOR; left > 0; left--) {
      const symbol = readSymbol(code)
      if (symbol > used) return symbol === NO_SYMBOL ? 0 : length
      const isRun = symbol < 2
      const copies = isRun ? digit << symbol : 1
      if (copies > capacity - length) return 0
      digit = isRun ? 2 * digit : 1
      const byte = moveToFront(isRun ? 0 : symbol - 1)
      store<u32>(BYTE_COUNTS + 4 * byte, load<u32>(BYTE_COUNTS + 4 * byte) + copies)
      for (const end = length + copies; length < end; length++) store<u32>(cells + 4 * length, byte)
    }
  }
  return 0
}
