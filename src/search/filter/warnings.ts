import { type ErrorLocation } from '../../error.js'
import { withLocation } from '../../message.js'

/** Something to tell the user once. It is plain data, so a worker can send it to the main thread. */
export interface Warning {
  /** Warnings with the same key are the same trouble, met at different records. */
  readonly key: string
  readonly message: string
}

export type Warn = (key: string, location: ErrorLocation, reason: string) => void

/** An expression can make up a new key for each record, and nobody reads more warnings than this. */
const MAX_WARNINGS = 20

/** Passes on the first warning of each key. */
export function firstOfEach(report: (warning: Warning) => void): Warn {
  const seen = new Set<string>()
  return (key, location, reason) => {
    if (seen.size === MAX_WARNINGS || seen.has(key)) return
    seen.add(key)
    report({ key, message: withLocation(location, reason) })
  }
}

/** Where the warnings of all threads meet, so that each is reported once in a run. */
export function reportOnce(onWarning: ((message: string) => void) | undefined): (warning: Warning) => void {
  const warn = firstOfEach(({ message }) => onWarning?.(message))
  return ({ key, message }) => warn(key, {}, message)
}
