import { type ErrorLocation, PolymericError } from '../../error.js'
import { formatBytes } from '../../limits.js'
import { decodeText } from '../bytes/encoding.js'

export const ALIGNMENT_LIMITS = {
  /** A contig of 300 megabases. */
  recordBytes: 2 ** 29,
  /** These two hold the contigs of a large metagenome. */
  headerBytes: 2 ** 28,
  references: 10_000_000,
  /** Every 31-mer of a two-megabase read. */
  tagBytes: 2 ** 26,
} as const

export function tooLarge(what: 'record' | 'header' | 'tag', location: ErrorLocation = {}): PolymericError {
  const limit = formatBytes(ALIGNMENT_LIMITS[`${what}Bytes`])
  return new PolymericError('limit_exceeded', `a SAM or BAM ${what} may be at most ${limit} long`, location)
}

/** Code that sees only a record's bytes throws this, and its caller adds the location with `located`. */
export const malformed = (reason: string): PolymericError => new PolymericError('malformed_input', reason)

export const located = (error: unknown, location: ErrorLocation): unknown =>
  error instanceof PolymericError && error.file === undefined
    ? new PolymericError(error._tag, error.reason, location)
    : error

const MAX_QUOTED_BYTES = 40

export function quote(bytes: Uint8Array, start: number, end: number): string {
  const shown = Math.min(end, start + MAX_QUOTED_BYTES)
  return `'${decodeText(bytes.subarray(start, shown))}${shown < end ? '…' : ''}'`
}
