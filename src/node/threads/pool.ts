import { availableParallelism } from 'node:os'
import { requireInteger, throwIfAborted } from '../../error.js'
import type { RunOptions } from '../run-options.js'
import { breathe } from '../source.js'
import type { Job } from './job.js'
import { type Lane, LocalLane } from './lane.js'
import { pack } from './parcel.js'
import type { WorkerLane } from './worker-lane.js'

export const MAX_THREADS = 256

/** Requests that a worker holds, so that it stays busy while the calling thread reads or does one itself. */
const WORKER_BACKLOG = 3

/** A worker takes about as long to start as this much input takes to work through. */
const BYTES_PER_WORKER = 2 ** 22

/** Input of unknown size counts as small until it has made this many requests. */
const SMALL_REQUESTS = 2

export const resolveThreads = (threads: number | undefined): number =>
  requireInteger('threads', threads ?? Math.min(availableParallelism(), MAX_THREADS), 1, MAX_THREADS)

export interface PoolOptions extends Pick<RunOptions, 'threads' | 'signal'> {
  /** The input's size, if known. For a large one, workers start at once rather than when work piles up. */
  readonly bytes?: number | undefined
}

/** Shares a job between the calling thread and as many workers as the input turns out to need. */
export interface Pool<Request, Reply> {
  /** The replies to `requests`, in their order. Each is lent until the next is asked for. */
  map(requests: AsyncIterable<Request> | Iterable<Request>): AsyncGenerator<Reply>
  /** Puts one request to every thread, as for totals at the end. No further worker starts afterwards. */
  broadcast(request: Request): Promise<Reply[]>
}

class ThreadPool<Request, Reply> implements Pool<Request, Reply> {
  readonly #workers: WorkerLane<Request, Reply>[] = []
  /** The lane of each request that is under way, oldest first. */
  readonly #order: Lane<Request, Reply>[] = []
  readonly #signal: AbortSignal | undefined
  readonly #changed = (): void => this.#wake()
  #wake = (): void => undefined
  #local!: LocalLane<Request, Reply>
  #maxWorkers: number
  #requests = 0
  #breathedAt = 0

  constructor(
    private readonly job: Job<unknown, Request, Reply>,
    private readonly setup: unknown,
    options: PoolOptions,
  ) {
    this.#maxWorkers = resolveThreads(options.threads) - 1
    this.#signal = options.signal
    this.#signal?.addEventListener('abort', this.#changed)
  }

  async start(bytes = 0): Promise<void> {
    for (let left = bytes; left >= BYTES_PER_WORKER && (await this.#addWorker());) left -= BYTES_PER_WORKER
    this.#local = new LocalLane(await this.job.start(this.setup))
  }

  async *map(requests: AsyncIterable<Request> | Iterable<Request>): AsyncGenerator<Reply> {
    try {
      for await (const request of requests) {
        this.#submit(await this.#chooseLane(), request)
        // The local lane reads its request in place, so the next may be fetched only when it is done.
        yield* this.#advance(() => !this.#local.isBusy && this.#hasRoom())
      }
    } catch (error) {
      // What came before a fault in the input is still delivered, as it would be on one thread.
      if (!this.#signal?.aborted) yield* this.#advance(() => this.#order.length === 0)
      throw error
    }
    yield* this.#advance(() => this.#order.length === 0)
  }

  async broadcast(request: Request): Promise<Reply[]> {
    this.#maxWorkers = 0
    while (this.#workers.some((worker) => worker.load > 0)) await this.#nextChange()
    for (const lane of [...this.#workers, this.#local]) this.#submit(lane, request)
    const replies: Reply[] = []
    for await (const reply of this.#advance(() => this.#order.length === 0)) {
      replies.push(pack(reply, undefined).value)
    }
    return replies
  }

  async close(): Promise<void> {
    this.#signal?.removeEventListener('abort', this.#changed)
    await Promise.all(this.#workers.map((worker) => worker.close()))
  }

  async #addWorker(): Promise<boolean> {
    if (this.#workers.length >= this.#maxWorkers) return false
    const { WorkerLane } = await import('./worker-lane.js')
    this.#workers.push(new WorkerLane(this.job.name, this.setup, this.#changed))
    return true
  }

  async #chooseLane(): Promise<Lane<Request, Reply>> {
    this.#requests++
    let idlest: WorkerLane<Request, Reply> | undefined
    for (const worker of this.#workers) {
      worker.poll()
      if (worker.load < (idlest?.load ?? WORKER_BACKLOG)) idlest = worker
    }
    if (!idlest && this.#requests > SMALL_REQUESTS) await this.#addWorker()
    return idlest ?? this.#local
  }

  #submit(lane: Lane<Request, Reply>, request: Request): void {
    lane.submit(request)
    this.#order.push(lane)
  }

  #hasRoom(): boolean {
    return this.#order.length < 4 * WORKER_BACKLOG * (this.#workers.length + 1)
  }

  /** Delivers the replies that are due, and works or waits for more, until `isEnough`. */
  async *#advance(isEnough: () => boolean): AsyncGenerator<Reply> {
    while (true) {
      this.#throwIfStopped()
      const oldest = this.#order[0]
      const outcome = oldest?.outcomes[0]
      if (outcome?.kind === 'failed') throw outcome.error
      if (oldest && outcome) {
        oldest.outcomes.shift()
        if (outcome.kind === 'done') this.#order.shift()
        else {
          yield outcome.value
          if (outcome.buffer) oldest.recycle(outcome.buffer)
        }
      } else if (this.#local.canStep) {
        this.#local.step(oldest === this.#local)
        // Once a millisecond is enough, and a turn of the event loop costs more than a small step does.
        if (Date.now() !== this.#breathedAt) {
          await breathe()
          this.#breathedAt = Date.now()
        }
      } else if (isEnough()) return
      else await this.#nextChange()
    }
  }

  async #nextChange(): Promise<void> {
    this.#throwIfStopped()
    await new Promise<void>((resolve) => (this.#wake = resolve))
  }

  #throwIfStopped(): void {
    throwIfAborted(this.#signal)
    for (const { failure } of this.#workers) if (failure) throw failure
  }
}

/** Runs `work` with a pool for `job`, and stops the workers however it ends. */
export async function withPool<Setup, Request, Reply, T>(
  job: Job<Setup, Request, Reply>,
  setup: Setup,
  options: PoolOptions,
  work: (pool: Pool<Request, Reply>) => Promise<T>,
): Promise<T> {
  const pool = new ThreadPool(job, setup, options)
  try {
    await pool.start(options.bytes)
    return await work(pool)
  } finally {
    await pool.close()
  }
}
