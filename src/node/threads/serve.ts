import { type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import { PolymericError } from '../../error.js'
import { type FromWorker, type Job, MAX_WAITING_REPLIES, type SentError, type ToWorker } from './job.js'
import { pack, type Parcel } from './parcel.js'

function describe(error: unknown): SentError {
  if (!(error instanceof PolymericError)) {
    return { tag: 'worker_failed', reason: `a worker thread failed (${String(error)}); try one thread` }
  }
  const { _tag: tag, reason, file, line, record } = error
  return { tag, reason, file, line, record }
}

/** The whole life of a worker thread: it answers the pool's requests in order until it is stopped. */
export async function serve<Setup, Request, Reply>(job: Job<Setup, Request, Reply>): Promise<void> {
  const { port, setup } = workerData as { port: MessagePort; setup: Setup }
  const send = (message: FromWorker<Reply>): void =>
    port.postMessage(message, 'buffer' in message ? [message.buffer] : [])

  const requests: Parcel<Request>[] = []
  const spares: ArrayBuffer[] = []
  let waiting = 0
  let wake = (): void => undefined

  const receive = (message: ToWorker<Request>): void => {
    if (message.kind === 'request') requests.push(message)
    else {
      spares.push(message.buffer)
      waiting--
    }
    wake()
  }
  port.on('message', receive)

  const until = async (isMet: () => boolean): Promise<void> => {
    for (let next; (next = receiveMessageOnPort(port));) receive(next.message as ToWorker<Request>)
    while (!isMet()) await new Promise<void>((resolve) => (wake = resolve))
  }

  try {
    const handle = await job.start(setup)
    send({ kind: 'ready' })
    while (true) {
      await until(() => requests.length > 0)
      const request = requests.shift()!
      for (const reply of handle(request.value)) {
        await until(() => waiting < MAX_WAITING_REPLIES)
        waiting++
        send({ kind: 'reply', ...pack(reply, spares.pop()) })
      }
      send({ kind: 'done', buffer: request.buffer })
    }
  } catch (error) {
    send({ kind: 'failed', error: describe(error) })
  }
}
