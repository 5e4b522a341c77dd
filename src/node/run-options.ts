import type { Progress } from '../progress.js'

export type { Progress }

/**
 * What every long job takes.
 *
 * @category Running
 */
export interface RunOptions {
  /** Threads to work on, the calling one included. By default, the cores available. Small inputs use one. */
  readonly threads?: number | undefined
  /** Stops the job, which removes its temporary files and rejects with the tag `aborted`. */
  readonly signal?: AbortSignal | undefined
  /** Called after every megabyte or so. */
  readonly onProgress?: ((progress: Progress) => void) | undefined
  /** Told of what is odd but no error. By default nobody is. */
  readonly onWarning?: ((message: string) => void) | undefined
}
