import { type Handler, MAX_WAITING_REPLIES } from './job.js'
import { pack } from './parcel.js'

/** What a thread has to say of its oldest request. */
export type Outcome<Reply> =
  | { readonly kind: 'reply'; readonly value: Reply; readonly buffer?: ArrayBuffer }
  | { readonly kind: 'done' }
  | { readonly kind: 'failed'; readonly error: unknown }

/** One thread as the pool sees it: requests go in, and outcomes come out in the same order. */
export interface Lane<Request, Reply> {
  readonly outcomes: Outcome<Reply>[]
  submit(request: Request): void
  /** Hands back the buffer of a reply that has been used. */
  recycle(buffer: ArrayBuffer): void
}

/** The calling thread's share of the work. It takes one request at a time, and so need not copy it. */
export class LocalLane<Request, Reply> implements Lane<Request, Reply> {
  readonly outcomes: Outcome<Reply>[] = []
  readonly #spares: ArrayBuffer[] = []
  #waiting = 0
  #replies: Iterator<Reply> | undefined

  constructor(private readonly handle: Handler<Request, Reply>) {}

  get isBusy(): boolean {
    return this.#replies !== undefined
  }

  get canStep(): boolean {
    return this.isBusy && this.#waiting < MAX_WAITING_REPLIES
  }

  submit(request: Request): void {
    const { handle } = this
    // Deferred, so that whatever the handler throws is thrown in `step`.
    this.#replies = (function* () {
      yield* handle(request)
    })()
  }

  /** Works up to the next outcome. A reply that is wanted at once is not copied. */
  step(isWanted: boolean): void {
    try {
      const next = this.#replies!.next()
      if (next.done) {
        this.#replies = undefined
        this.outcomes.push({ kind: 'done' })
      } else if (isWanted) this.outcomes.push({ kind: 'reply', value: next.value })
      else {
        this.#waiting++
        this.outcomes.push({ kind: 'reply', ...pack(next.value, this.#spares.pop()) })
      }
    } catch (error) {
      this.#waiting = Infinity
      this.outcomes.push({ kind: 'failed', error })
    }
  }

  recycle(buffer: ArrayBuffer): void {
    this.#spares.push(buffer)
    this.#waiting--
  }
}
