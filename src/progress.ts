/**
 * How far a job has come.
 *
 * @category Running
 */
export interface Progress {
  /** Every job starts with `reading`; a count goes on to `counting` and `sorting`. */
  readonly stage: 'reading' | 'counting' | 'sorting' | 'writing'
  /** Bytes of this stage's input that are done; for a compressed file, its compressed bytes. */
  readonly done: number
  /** Unknown for a pipe. */
  readonly total: number | undefined
  /** Records read so far. */
  readonly records: number
}
