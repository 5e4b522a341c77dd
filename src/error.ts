import type { Either } from 'fp-ts/lib/Either.js'
import { withLocation } from './message.js'

/**
 * The left of every `Either` that polymeric returns: a tag to match on and a sentence to show.
 *
 * @category Errors
 */
export interface Failure<Tag extends string = string> {
  readonly _tag: Tag
  readonly message: string
}

/**
 * Where in an input a fault lies. Lines and records count from 1.
 *
 * @category Errors
 */
export interface ErrorLocation {
  readonly file?: string | undefined
  readonly line?: number | undefined
  /** Given where a format has no lines, as in BAM. */
  readonly record?: number | undefined
}

/**
 * The tags that reading, writing, counting and searching fail with. `orThrow`, and a job that
 * meets a left in mid-file, add those of the pure functions.
 *
 * @category Errors
 */
export type ErrorTag =
  // The caller
  | 'invalid_argument'
  | 'invalid_query'
  | 'aborted'
  // An input
  | 'unknown_format'
  | 'malformed_input'
  | 'damaged_file'
  | 'unsupported_version'
  | 'limit_exceeded'
  | 'mismatch_alpha'
  | 'unpaired_record'
  | 'unwritable_record'
  | 'unknown_taxid'
  | 'merged_taxid'
  // Tables and indexes
  | 'incompatible_tables'
  | 'no_kmers'
  | 'no_such_set'
  | 'set_exists'
  // The machine
  | 'io_error'
  | 'closed_pipe'
  | 'out_of_memory'
  | 'worker_failed'
  // `polymeric/arbitrary`
  | 'broken_law'
  | (string & {})

/**
 * What polymeric throws, and what its promises reject with. The message reads `file, line 3: cause`.
 *
 * @category Errors
 */
export class PolymericError extends Error implements ErrorLocation {
  override readonly name = 'PolymericError'
  readonly _tag: ErrorTag
  /** The message without its location. */
  readonly reason: string
  readonly file: string | undefined
  readonly line: number | undefined
  readonly record: number | undefined

  constructor(tag: ErrorTag, reason: string, context: ErrorLocation & { readonly cause?: unknown } = {}) {
    super(withLocation(context, reason), 'cause' in context ? { cause: context.cause } : {})
    this._tag = tag
    this.reason = reason
    this.file = context.file
    this.line = context.line
    this.record = context.record
  }
}

/**
 * The right of an `Either`. A left is thrown as a {@link PolymericError} with the same tag, and is its `cause`.
 *
 * @category Errors
 */
export function orThrow<A>(either: Either<{ readonly _tag: string; readonly message?: string }, A>): A {
  if (either._tag === 'Right') return either.right
  const { left } = either
  if (left instanceof PolymericError) throw left
  throw new PolymericError(left._tag, left.message ?? left._tag, { cause: left })
}

/** A mistake of the caller's, not of the data's: it is thrown, and the command line exits with 2. */
export const invalidArgument = (reason: string): PolymericError =>
  new PolymericError('invalid_argument', reason)

export function requireInteger(name: string, value: number, least: number, most = Infinity): number {
  if (Number.isSafeInteger(value) && value >= least && value <= most) return value
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`
  throw invalidArgument(`${name} must be a whole number ${range}, not ${value}`)
}

export function requireOneOf<T extends string>(name: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value
  throw invalidArgument(`${name} must be one of ${choices.join(', ')}, not '${value}'`)
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new PolymericError('aborted', 'the work was aborted', { cause: signal.reason })
}
