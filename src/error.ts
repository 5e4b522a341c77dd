import type { Either } from 'fp-ts/lib/Either.js'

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
 * The tags that reading, writing, counting and searching fail with. `orThrow` adds those of the pure functions.
 *
 * @category Errors
 */
export type ErrorTag =
  | 'invalid_argument'
  | 'unknown_format'
  | 'malformed_input'
  | 'damaged_file'
  | 'unsupported_version'
  | 'incompatible_tables'
  | 'limit_exceeded'
  | 'io_error'
  | 'out_of_memory'
  | 'worker_failed'
  | 'aborted'
  | (string & {})

const locate = ({ file, line, record }: ErrorLocation): string =>
  [file, line && `line ${line}`, record && `record ${record}`].filter(Boolean).join(', ')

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
    const location = locate(context)
    super(location ? `${location}: ${reason}` : reason, 'cause' in context ? { cause: context.cause } : {})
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
