import { type ErrorLocation, type Failure, PolymericError } from '../../error.js'

/**
 * Why queries cannot be read or compiled. The message names the query, and its file and line if it has them.
 *
 * @category Searching
 */
export interface QueryError extends Failure<'invalid_query'>, ErrorLocation {
  /** The message without its file and line. */
  readonly reason: string
  /** The place of the query in the list, from 0. */
  readonly query?: number | undefined
  /** The character of its text that is at fault, from 1. */
  readonly column?: number | undefined
}

export const queryError = (
  reason: string,
  context: Omit<QueryError, '_tag' | 'message' | 'reason'> = {},
): QueryError => ({
  _tag: 'invalid_query',
  message: new PolymericError('invalid_query', reason, context).message,
  reason,
  ...context,
})

/** What the parsers of one query throw. The planner, which knows the query, makes a `QueryError` of it. */
export class PatternFault extends Error {
  constructor(
    reason: string,
    /** From 0. */
    readonly index?: number,
  ) {
    super(reason)
  }
}
