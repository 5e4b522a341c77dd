// Runs of sorted entries within one set of columns. `holders` is one more column: how many tables hold the k-mer.
import { Columns, copyKey, isAtMost, keyAt } from './columns'

/** Copies the entries whose holders and count lie within the bounds, and returns where the output ends. */
export function keepEntries(
  columns: Columns,
  holders: usize,
  start: usize,
  end: usize,
  output: usize,
  leastHolders: u32,
  mostHolders: u32,
  minCount: f64,
  maxCount: f64,
): usize {
  const isWide = columns.keyBytes === 16
  const counts = columns.counts
  const extensions = columns.extensions
  for (let index = start; index < end; index++) {
    const count = load<f64>(counts + (index << 3))
    const held = load<u32>(holders + (index << 2))
    copyKey(keyAt(columns, output), keyAt(columns, index), isWide)
    store<f64>(counts + (output << 3), count)
    store<u32>(holders + (output << 2), held)
    if (extensions) store<u8>(extensions + output, load<u8>(extensions + index))
    output += usize(held >= leastHolders) & usize(held <= mostHolders) & usize(count >= minCount) & usize(count <= maxCount)
  }
  return output
}

/** Merges two runs, summing the counts of a shared k-mer or keeping the least. Returns where the output ends. */
export function mergeRuns(
  columns: Columns,
  holders: usize,
  a: usize,
  aEnd: usize,
  b: usize,
  bEnd: usize,
  output: usize,
  keepsLeast: bool,
): usize {
  const isWide = columns.keyBytes === 16
  const keyShift: usize = isWide ? 4 : 3
  const keys = columns.keys
  const counts = columns.counts
  const extensions = columns.extensions
  // Which run is next is as good as random, so every choice is made with masks.
  for (; a < aEnd && b < bEnd; output++) {
    const takesA = isAtMost(keys + (a << keyShift), keys + (b << keyShift), isWide)
    const takesB = isAtMost(keys + (b << keyShift), keys + (a << keyShift), isWide)
    const first = b ^ ((a ^ b) & (0 - takesA))
    const second = a ^ ((a ^ b) & (0 - takesB))
    const both = takesA & takesB
    copyKey(keys + (output << keyShift), keys + (first << keyShift), isWide)
    // The bits of positive floats are in the order of their values.
    const firstCount = load<u64>(counts + (first << 3))
    const secondCount = load<u64>(counts + (second << 3))
    const count = keepsLeast
      ? reinterpret<f64>(min(firstCount, secondCount))
      : reinterpret<f64>(firstCount) + reinterpret<f64>(secondCount & (0 - u64(both)))
    store<f64>(counts + (output << 3), count)
    const held = load<u32>(holders + (first << 2)) + (load<u32>(holders + (second << 2)) & u32(0 - both))
    store<u32>(holders + (output << 2), held)
    if (extensions) store<u8>(extensions + output, load<u8>(extensions + first) | load<u8>(extensions + second))
    a += takesA
    b += takesB
  }
  const isFirstLeft = a < aEnd
  return keepEntries(columns, holders, isFirstLeft ? a : b, isFirstLeft ? aEnd : bEnd, output, 0, u32.MAX_VALUE, 0, Infinity)
}

export function countShared(columns: Columns, a: usize, aEnd: usize, b: usize, bEnd: usize): usize {
  const isWide = columns.keyBytes === 16
  const keyShift: usize = isWide ? 4 : 3
  const keys = columns.keys
  let shared: usize = 0
  while (a < aEnd && b < bEnd) {
    const takesA = isAtMost(keys + (a << keyShift), keys + (b << keyShift), isWide)
    const takesB = isAtMost(keys + (b << keyShift), keys + (a << keyShift), isWide)
    shared += takesA & takesB
    a += takesA
    b += takesB
  }
  return shared
}
