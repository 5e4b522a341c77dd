import { isCanonical, VOID } from './shape'
import { equals, isLess } from './word'

/** The extension byte for the codes on either side of a window. */
export function extensionsOf(left: u32, right: u32): u32 {
  return (left & VOID ? 0 : 0x01 << left) | (right & VOID ? 0 : 0x10 << right)
}

/** Taking the reverse complement swaps the sides and complements the bases, which reverses the eight bits. */
function flip(byte: u32): u32 {
  byte = ((byte & 0xaa) >> 1) | ((byte & 0x55) << 1)
  byte = ((byte & 0xcc) >> 2) | ((byte & 0x33) << 2)
  return ((byte >> 4) | (byte << 4)) & 0xff
}

/** A window's extensions as the counted k-mer has them. A palindrome gets those of both strands. */
export function orient<T>(extensions: u32, forward: T, reverse: T): u32 {
  if (!isCanonical) return extensions
  const flipped = flip(extensions)
  if (equals<T>(forward, reverse)) return extensions | flipped
  return select<u32>(extensions, flipped, isLess<T>(forward, reverse))
}
