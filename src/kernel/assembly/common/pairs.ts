/** The two-bit groups of a word in the opposite order. */
export function reversePairs(bits: u64): u64 {
  bits = bswap<u64>(bits)
  bits = ((bits >> 4) & 0x0f0f0f0f0f0f0f0f) | ((bits & 0x0f0f0f0f0f0f0f0f) << 4)
  return ((bits >> 2) & 0x3333333333333333) | ((bits & 0x3333333333333333) << 2)
}
