import { setImmediate } from 'node:timers/promises'
import { createGunzip, type Gunzip } from 'node:zlib'
import type { Chunks } from '../../format/bytes/chunks.js'
import { cutShort, damaged, trailingData } from '../../format/damage.js'
import { BgzfEndCheck } from '../../format/gzip/bgzf.js'

/**
 * One trip to the thread pool ends when either buffer does, and the next starts only when the main thread is
 * free. These make a trip last about 5 ms on reads, which is as long as the main thread tends to be busy.
 */
const INPUT_BYTES = 2 ** 19
const OUTPUT_BYTES = 2 ** 21

/** Inflating pauses when this much waits to be read. */
const AHEAD_BYTES = 2 ** 21

/** The reader gets less than a trip's output at once, so that the main thread is free more often. */
const PIECE_BYTES = 2 ** 19

/**
 * Node takes a new buffer for all that it inflates, and touching fresh memory adds a quarter to the time. This
 * swaps in a spare one where it can. Should Node rename the field, inflating is slower but still right.
 */
function reuseOutputBuffers(inflater: Gunzip, spares: ArrayBufferLike[]): void {
  let buffer = (inflater as { _outBuffer?: Buffer })._outBuffer
  Object.defineProperty(inflater, '_outBuffer', {
    get: () => buffer,
    set(fresh: Buffer) {
      const spare = spares.pop()
      buffer = spare?.byteLength === fresh.length ? Buffer.from(spare) : fresh
    },
  })
}

/** Keeps one piece of input at work and gathers the next meanwhile. Gives the size of the input. */
async function feed(inflater: Gunzip, chunks: Chunks, bgzf: BgzfEndCheck): Promise<number> {
  let [gathering, atWork] = [Buffer.allocUnsafeSlow(INPUT_BYTES), Buffer.allocUnsafeSlow(INPUT_BYTES)]
  let gathered = 0
  let size = 0
  let isIdle = true
  let wake: (() => void) | undefined
  const change = (): Promise<void> => new Promise((resolve) => (wake = resolve))
  // A write that fails never calls back.
  inflater.once('close', () => wake?.())

  function submit(): void {
    if (!isIdle || gathered === 0 || inflater.destroyed) return
    const piece = gathering.subarray(0, gathered)
    ;[gathering, atWork, gathered, isIdle] = [atWork, gathering, 0, false]
    inflater.write(piece, () => {
      isIdle = true
      submit()
      wake?.()
    })
  }

  for await (const chunk of chunks) {
    bgzf.see(chunk)
    size += chunk.length
    for (let at = 0; at < chunk.length && !inflater.destroyed;) {
      const part = chunk.subarray(at, at + INPUT_BYTES - gathered)
      gathering.set(part, gathered)
      gathered += part.length
      at += part.length
      submit()
      if (gathered === INPUT_BYTES) await change()
    }
    if (inflater.destroyed) return size
  }
  while (gathered > 0 && !inflater.destroyed) await change()
  inflater.end()
  return size
}

/** Inflates every member of a gzip or BGZF stream, on the thread pool and ahead of the reader. */
export async function* readGzip(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const inflater = createGunzip({ chunkSize: OUTPUT_BYTES })
  const bgzf = new BgzfEndCheck()
  const spares: ArrayBufferLike[] = []
  reuseOutputBuffers(inflater, spares)

  // Events, because the stream's own iterator copies waiting chunks into one.
  const waiting: Buffer[] = []
  let waitingBytes = 0
  let failure: Error | undefined
  let wake: (() => void) | undefined
  const fail = (error: unknown): void => {
    failure ??= error as Error
    wake?.()
  }
  inflater.on('data', (content: Buffer) => {
    waiting.push(content)
    waitingBytes += content.length
    if (waitingBytes > AHEAD_BYTES) inflater.pause()
    wake?.()
  })
  inflater.on('end', () => wake?.())
  inflater.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'Z_BUF_ERROR') fail(cutShort('gzip', file))
    else
      fail(message === 'incorrect header check' ? trailingData('gzip', file) : damaged('gzip', file, message))
  })
  const fed = feed(inflater, chunks, bgzf).catch(fail)

  try {
    let lent: ArrayBufferLike | undefined
    while (!failure && (waiting.length > 0 || !inflater.readableEnded)) {
      const content = waiting.shift()
      if (!content) {
        await new Promise<void>((resolve) => (wake = resolve))
        continue
      }
      if (lent && lent !== content.buffer) spares.push(lent)
      lent = content.buffer
      waitingBytes -= content.length
      if (waitingBytes <= AHEAD_BYTES) inflater.resume()
      for (let at = 0; at < content.length; at += PIECE_BYTES) {
        // Only a turn of the event loop starts the next trip.
        await setImmediate()
        yield new Uint8Array(lent, content.byteOffset + at, Math.min(PIECE_BYTES, content.length - at))
      }
    }
    if (failure) throw failure
    // zlib takes a zero byte after a member for the end, and says nothing of what it leaves.
    inflater.destroy()
    if ((await fed) !== inflater.bytesWritten) throw trailingData('gzip', file)
    bgzf.finish(file)
  } finally {
    inflater.destroy()
  }
}
