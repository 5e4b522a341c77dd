// The Huffman codes of a block. It has up to six, and picks one for each 50 symbols.
import { isPastEnd, peekBits, readBits, skipBits } from './bits'

export const MAX_CODES: u32 = 6
export const NO_SYMBOL: u32 = 0xffff

const MAX_SYMBOLS = 258
const MAX_BITS: u32 = 20
/** Nearly every symbol of a block has a code this short. */
const TABLE_BITS: u32 = 10

// A code is a table of `symbol << 5 | bits` for its short words; then, for each length, the end of its words
// (padded to MAX_BITS) and of its symbols; then the symbols in the order of their words.
const WORD_ENDS: usize = 2 << TABLE_BITS
const SYMBOL_ENDS: usize = WORD_ENDS + 4 * (MAX_BITS + 1)
const SYMBOLS: usize = SYMBOL_ENDS + 4 * (MAX_BITS + 1)
const CODE_BYTES: usize = SYMBOLS + 2 * MAX_SYMBOLS

const CODES = memory.data(i32(MAX_CODES * CODE_BYTES), 16)
const LENGTHS = memory.data(MAX_SYMBOLS)

export function codeAt(index: u32): usize {
  return CODES + index * CODE_BYTES
}

function readLengths(symbols: u32): bool {
  let bits = readBits(5)
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    while (true) {
      if (bits < 1 || bits > MAX_BITS || isPastEnd()) return false
      if (readBits(1) === 0) break
      bits += 1 - 2 * readBits(1)
    }
    store<u8>(LENGTHS + symbol, bits)
  }
  return true
}

export function readCode(code: usize, symbols: u32): bool {
  if (!readLengths(symbols)) return false
  memory.fill(code, 0, WORD_ENDS)
  let word: u32 = 0
  let sorted: u32 = 0
  for (let bits: u32 = 1; bits <= MAX_BITS; bits++) {
    for (let symbol: u32 = 0; symbol < symbols; symbol++) {
      if (u32(load<u8>(LENGTHS + symbol)) !== bits) continue
      const end = word + (1 << (MAX_BITS - bits))
      if (end > 1 << MAX_BITS) return false
      for (; bits <= TABLE_BITS && word < end; word += 1 << (MAX_BITS - TABLE_BITS)) {
        store<u16>(code + 2 * (word >> (MAX_BITS - TABLE_BITS)), (symbol << 5) | bits)
      }
      store<u16>(code + 2 * sorted++, symbol, SYMBOLS)
      word = end
    }
    store<u32>(code + 4 * bits, word, WORD_ENDS)
    store<u32>(code + 4 * bits, sorted, SYMBOL_ENDS)
  }
  return true
}

export function readSymbol(code: usize): u32 {
  const word = peekBits() >> (32 - MAX_BITS)
  const entry = u32(load<u16>(code + 2 * (word >> (MAX_BITS - TABLE_BITS))))
  if (entry !== 0) {
    skipBits(entry & 31)
    return entry >> 5
  }
  for (let bits = TABLE_BITS + 1; bits <= MAX_BITS; bits++) {
    const end = load<u32>(code + 4 * bits, WORD_ENDS)
    if (word >= end) continue
    skipBits(bits)
    const sorted = load<u32>(code + 4 * bits, SYMBOL_ENDS) - 1 - ((end - 1 - word) >> (MAX_BITS - bits))
    return load<u16>(code + 2 * sorted, SYMBOLS)
  }
  return NO_SYMBOL
}
