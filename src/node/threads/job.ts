import type { ErrorLocation } from '../../error.js'

/**
 * Work that threads share. `src/node/workers/NAME.ts` serves it with `serve(job)`.
 *
 * Setups, requests and replies are plain data. Typed arrays in requests and replies are lent, so a handler may
 * yield views of memory that it reuses; those on a SharedArrayBuffer are passed as they are.
 */
export interface Job<Setup, Request, Reply> {
  readonly name: string
  /** Called once on each thread. */
  start(setup: Setup): Handler<Request, Reply> | Promise<Handler<Request, Reply>>
}

/** Answers a request with any number of replies. Few of them wait at a time, so keep each to a megabyte or so. */
export type Handler<Request, Reply> = (request: Request) => Iterable<Reply>

export interface SentError extends ErrorLocation {
  readonly tag: string
  readonly reason: string
}

/** Buffers travel to and fro, since fresh memory costs more than the copy into it. */
export type ToWorker<Request> =
  | { readonly kind: 'request'; readonly value: Request; readonly buffer: ArrayBuffer }
  | { readonly kind: 'taken'; readonly buffer: ArrayBuffer }

export type FromWorker<Reply> =
  | { readonly kind: 'ready' }
  | { readonly kind: 'reply'; readonly value: Reply; readonly buffer: ArrayBuffer }
  | { readonly kind: 'done'; readonly buffer: ArrayBuffer }
  | { readonly kind: 'failed'; readonly error: SentError }

/** Replies that a thread may have waiting before it pauses. This bounds memory when the consumer is slow. */
export const MAX_WAITING_REPLIES = 6
