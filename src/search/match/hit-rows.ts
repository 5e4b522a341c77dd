/** The columns of a hit in the kernel's list; `kernel/assembly/search/hits.ts` has the same. */
export const Row = { pattern: 0, start: 1, length: 2, detail: 3 } as const
export const ROW_COLUMNS = 4

/** The kernel's list of hits. `count` goes on past what `rows` holds. */
export interface HitRows {
  readonly rows: Int32Array
  count: number
}
