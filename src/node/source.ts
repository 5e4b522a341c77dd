import {
  closeSync,
  createReadStream,
  fstatSync,
  open,
  openSync,
  readSync,
  type Stats,
  statSync,
} from 'node:fs'
import type { Readable } from 'node:stream'
import { throwIfAborted } from '../error.js'
import type { Chunks } from '../format/bytes/chunks.js'
import { attempt, ioError } from './io-error.js'

/** The path that stands for standard input, or standard output. */
export const STANDARD_STREAM = '-'

/** Fits the L2 cache, from which the reader then copies it. */
const CHUNK_BYTES = 2 ** 18

export const inputName = (path: string): string => (path === STANDARD_STREAM ? 'standard input' : path)

export const statInput = (path: string): Stats =>
  attempt('read', inputName(path), () => (path === STANDARD_STREAM ? fstatSync(0) : statSync(path)))

/** Lets signals, timers and messages through between stretches of synchronous work. */
export const breathe = (): Promise<void> => new Promise((resolve) => setImmediate(resolve))

/** Synchronous, because a cached file is read in less time than a trip to the thread pool takes. */
async function* readFile(path: string, signal: AbortSignal | undefined): Chunks {
  const descriptor = path === STANDARD_STREAM ? 0 : openSync(path, 'r')
  try {
    const buffer = new Uint8Array(CHUNK_BYTES)
    for (let length; (length = readSync(descriptor, buffer)) > 0;) {
      yield buffer.subarray(0, length)
      await breathe()
      throwIfAborted(signal)
    }
  } finally {
    if (descriptor !== 0) closeSync(descriptor)
  }
}

async function openStream(path: string, stats: Stats): Promise<Readable> {
  if (path === STANDARD_STREAM) return process.stdin
  if (!stats.isFIFO()) return createReadStream(path, { highWaterMark: CHUNK_BYTES })
  // As a socket, a pipe is polled; a blocked read on the thread pool would keep the process from ending.
  const fd = await new Promise<number>((resolve, reject) =>
    open(path, 'r', (error, descriptor) => (error ? reject(error) : resolve(descriptor))),
  )
  const { Socket } = await import('node:net')
  return new Socket({ fd, readable: true, writable: false })
}

async function* readStream(stream: Readable, signal: AbortSignal | undefined): Chunks {
  const stop = (): void => void stream.destroy()
  signal?.addEventListener('abort', stop)
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length)
    }
  } finally {
    signal?.removeEventListener('abort', stop)
  }
}

export interface SourceOptions {
  readonly signal?: AbortSignal | undefined
  /** Told the length of each chunk. */
  readonly onBytes?: ((length: number) => void) | undefined
  /** Given the stream of a pipe or device. Only destroying it ends a read that has stalled. */
  readonly onStream?: ((stream: Readable) => void) | undefined
}

/** The bytes of a file, a pipe or standard input, as they are stored. */
export async function* readSource(path: string, { signal, onBytes, onStream }: SourceOptions = {}): Chunks {
  throwIfAborted(signal)
  const stats = statInput(path)
  try {
    const stream = stats.isFile() ? undefined : await openStream(path, stats)
    if (stream) onStream?.(stream)
    const chunks = stream ? readStream(stream, signal) : readFile(path, signal)
    for await (const chunk of chunks) {
      onBytes?.(chunk.length)
      yield chunk
    }
  } catch (cause) {
    throwIfAborted(signal)
    throw ioError(cause, 'read', inputName(path))
  }
  throwIfAborted(signal)
}
