import { reversePairs } from '../common/pairs'
import { Columns, keyAt } from './columns'

function reverseLetters(key: usize, isWide: bool, k: u32, bits: u64): void {
  let low = load<u64>(key)
  let high = isWide ? load<u64>(key, 8) : 0
  let reversedLow: u64 = 0
  let reversedHigh: u64 = 0
  for (let letter: u32 = 0; letter < k; letter++) {
    reversedHigh = (reversedHigh << bits) | (reversedLow >> (64 - bits))
    reversedLow = (reversedLow << bits) | (low & ((1 << bits) - 1))
    low = (low >> bits) | (high << (64 - bits))
    high >>= bits
  }
  store<u64>(key, reversedLow)
  if (isWide) store<u64>(key, reversedHigh, 8)
}

/** Turns each key's letters back to front, in place. */
export function reverseKeys(columns: Columns, length: usize, k: u32, letterBits: u32): void {
  const isWide = columns.keyBytes === 16
  for (let index: usize = 0; index < length; index++) {
    const key = keyAt(columns, index)
    if (letterBits === 2 && !isWide) store<u64>(key, reversePairs(load<u64>(key)) >> u64(64 - 2 * k))
    else reverseLetters(key, isWide, k, letterBits)
  }
}
