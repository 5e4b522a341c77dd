import { invalidArgument } from '../../error.js'
import type { Chunks } from './chunks.js'

/** A web `ReadableStream` of bytes, spelled out so that its use needs neither the DOM's types nor Node's. */
export interface ByteStream {
  getReader(): {
    read(): Promise<{ readonly done: boolean; readonly value?: Uint8Array | string | undefined }>
    cancel(): Promise<void>
    releaseLock(): void
  }
}

/** A `Blob` or `File`, spelled out for the same reason. */
interface ByteBlob {
  stream(): ByteStream
}

/**
 * The contents of a file: its text, its bytes, a `Blob` or `File`, or a web or Node stream.
 *
 * @category Records
 */
export type ByteSource =
  | string
  | Uint8Array
  | ArrayBuffer
  | ByteBlob
  | ByteStream
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array | string>

type Pieces = AsyncIterable<unknown> | Iterable<unknown>

/** Safari cannot iterate a stream. */
async function* readStream(stream: ByteStream): AsyncGenerator {
  const reader = stream.getReader()
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value
  } finally {
    // A stream that has failed rejects here too, with the error that is already on its way.
    await reader.cancel().catch(() => undefined)
    reader.releaseLock()
  }
}

const notBytes = (): Error =>
  invalidArgument('the source must be text, bytes, a Blob, or a stream of text or bytes')

function piecesOf(source: ByteSource): Pieces {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) return [source]
  if (source instanceof ArrayBuffer) return [new Uint8Array(source)]
  if (Object(source) !== source) throw notBytes()
  if ('getReader' in source) return readStream(source)
  if (Symbol.asyncIterator in source || Symbol.iterator in source) return source
  if (typeof source.stream === 'function') return readStream(source.stream())
  throw notBytes()
}

export async function* chunksOf(source: ByteSource): Chunks {
  const encoder = new TextEncoder()
  for await (const piece of piecesOf(source)) {
    if (typeof piece === 'string') yield encoder.encode(piece)
    else if (ArrayBuffer.isView(piece)) yield new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength)
    else throw notBytes()
  }
}
