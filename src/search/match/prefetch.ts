/** Few enough that the entries which they lead to stay in the first-level cache. */
export const PREFETCHED_HASHES = 512

/** Takes the results of loads that are made only for their effect on the cache. */
const touched = /* @__PURE__ */ new Int32Array(1)

/**
 * Brings `table[hash >>> shift]` into the cache for some hashes, wrapping at the table's length, a power of two.
 * There is no prefetch instruction, but a short loop that only loads has its cache misses overlap.
 */
export function prefetch(
  table: Int32Array,
  shift: number,
  hashes: Int32Array,
  from: number,
  to: number,
): void {
  const last = table.length - 1
  let loaded = 0
  for (let index = from; index + 4 <= to; index += 4) {
    const first = (hashes[index]! >>> shift) & last
    const second = (hashes[index + 1]! >>> shift) & last
    const third = (hashes[index + 2]! >>> shift) & last
    const fourth = (hashes[index + 3]! >>> shift) & last
    loaded |= table[first]! | table[second]! | table[third]! | table[fourth]!
  }
  touched[0] = loaded
}
