import { type ErrorLocation, PolymericError } from '../../error.js'
import { formatBytes } from '../../limits.js'
import { decodeText } from '../record/encoding.js'

/** A record holds a 300-megabase contig, and a header the names of a large metagenome's contigs. */
export const ALIGNMENT_LIMITS = {
  recordBytes: 2 ** 29,
  headerBytes: 2 ** 28,
  references: 10_000_000,
} as const

export function tooLarge(what: 'record' | 'header', location: ErrorLocation): PolymericError {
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
