/**
 * Distinct k-mers in ascending order, as columns: what the counter, a table's blocks and a merge all yield.
 * Like a batch of records, it is only lent until the next is asked for.
 */
export interface Entries {
  readonly length: number
  /** `keyWords` words for each k-mer, the low word first. The first letter is in the highest used bits. */
  readonly keys: BigUint64Array
  /** Whole numbers, exact up to 2^53. */
  readonly counts: Float64Array
  /** Left A, C, G, T in bits 0 to 3 and right in bits 4 to 7. Present when the table's shape has extensions. */
  readonly extensions?: Uint8Array | undefined
}
