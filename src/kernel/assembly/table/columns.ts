/** Entries as columns in this memory. `count/table/columns.ts` lays them out. */
@unmanaged
export class Columns {
  /** 8 or 16. A key is a little-endian integer. */
  keyBytes: usize
  keys: usize
  counts: usize
  /** 0 when the entries have no extensions. */
  extensions: usize
}

export function keyAt(columns: Columns, index: usize): usize {
  return columns.keys + index * columns.keyBytes
}

export function countAt(columns: Columns, index: usize): usize {
  return columns.counts + (index << 3)
}

/** Whether the key at `a` is at most that at `b`. No branch depends on the keys. */
// @ts-expect-error: decorator
@inline
export function isAtMost(a: usize, b: usize, isWide: bool): usize {
  const byLowWord = usize(load<u64>(a) <= load<u64>(b))
  if (!isWide) return byLowWord
  return usize(load<u64>(a, 8) < load<u64>(b, 8)) | (usize(load<u64>(a, 8) === load<u64>(b, 8)) & byLowWord)
}

// @ts-expect-error: decorator
@inline
export function copyKey(target: usize, source: usize, isWide: bool): void {
  if (isWide) v128.store(target, v128.load(source))
  else store<u64>(target, load<u64>(source))
}
