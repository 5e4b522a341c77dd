import { createRequire } from 'node:module'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { PolymericError } from '../../error.js'
import type { FromWorker, ToWorker } from './job.js'
import type { Lane, Outcome } from './lane.js'
import { pack } from './parcel.js'

/** Workers make little garbage; a larger nursery would only add to the peak memory. */
const NURSERY_MIB = 4

function died(cause: unknown): PolymericError {
  const reason = cause instanceof Error ? cause.message : String(cause)
  const message = `a worker thread died (${reason}); try fewer threads or less memory`
  return new PolymericError('worker_failed', message, { cause })
}

/** A worker thread, from the pool's side. */
export class WorkerLane<Request, Reply> implements Lane<Request, Reply> {
  readonly outcomes: Outcome<Reply>[] = []
  /** Requests not yet done. Infinite while the thread starts and after it has failed, so that it gets none. */
  load = Infinity
  /** Set when the thread is gone, or failed with no request to blame. */
  failure: PolymericError | undefined
  readonly #worker: Worker
  readonly #port: MessagePort
  readonly #spares: ArrayBuffer[] = []

  constructor(jobName: string, setup: unknown, onChange: () => void) {
    const { port1, port2 } = new MessageChannel()
    try {
      this.#worker = new Worker(createRequire(import.meta.url).resolve(`#workers/${jobName}`), {
        workerData: { port: port2, setup },
        transferList: [port2],
        resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MIB },
        execArgv: [],
      })
    } catch (cause) {
      throw died(cause)
    }
    this.#port = port1.on('message', (message: FromWorker<Reply>) => {
      this.#receive(message)
      onChange()
    })
    const fail = (cause: unknown): void => {
      this.failure ??= died(cause)
      onChange()
    }
    this.#worker.on('error', fail).on('exit', (code) => fail(`exit code ${code}`))
  }

  /** Takes in what the thread has sent, without waiting for the event loop. */
  poll(): void {
    for (let next; (next = receiveMessageOnPort(this.#port));)
      this.#receive(next.message as FromWorker<Reply>)
  }

  submit(request: Request): void {
    this.load++
    this.#send({ kind: 'request', ...pack(request, this.#spares.pop()) })
  }

  recycle(buffer: ArrayBuffer): void {
    this.#send({ kind: 'taken', buffer })
  }

  async close(): Promise<void> {
    this.#port.close()
    await this.#worker.terminate()
  }

  #send(message: ToWorker<Request>): void {
    this.#port.postMessage(message, [message.buffer])
  }

  #receive(message: FromWorker<Reply>): void {
    if (message.kind === 'ready') this.load = 0
    else if (message.kind === 'failed') {
      const error = new PolymericError(message.error.tag, message.error.reason, message.error)
      if (this.load === Infinity) this.failure = error
      this.load = Infinity
      this.outcomes.push({ kind: 'failed', error })
    } else {
      if (message.kind === 'done') {
        this.load--
        this.#spares.push(message.buffer)
      }
      this.outcomes.push(message)
    }
  }
}
