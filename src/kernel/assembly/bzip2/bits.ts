// Input as bzip2 orders it: the highest bit of a byte comes first.

let start: usize = 0
let position: u32 = 0
let limit: u32 = 0

export function openBits(address: usize, length: u32, skippedBits: u32): void {
  start = address
  position = skippedBits
  limit = 8 * length
}

export function bitPosition(): u32 {
  return position
}

/** Past the end every read gives the same bits, so loops need only look at this now and then. */
export function isPastEnd(): bool {
  return position > limit
}

/** The next 25 bits or more, at the top. */
export function peekBits(): u32 {
  return bswap(load<u32>(start + (min(position, limit) >> 3))) << (position & 7)
}

export function skipBits(count: u32): void {
  position += count
}

export function readBits(count: u32): u32 {
  const value = peekBits() >> (32 - count)
  position += count
  return value
}
