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
