import { createGunzip } from 'node:zlib'
import { PolymericError } from '../../error.js'
import type { Chunks } from '../../format/chunks.js'

export async function* readGzip(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const inflater = createGunzip({ chunkSize: 2 ** 20 })
  let size = 0
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) {
      size += chunk.length
      await new Promise((resolve) => inflater.write(chunk, resolve))
      if (inflater.destroyed) return
    }
    inflater.end()
  }
  feed().catch((error: unknown) => inflater.destroy(error as Error))
  try {
    yield* inflater as AsyncIterable<Uint8Array>
    if (inflater.bytesWritten < size) throw new Error('other data follows its end')
  } catch (cause) {
    if (cause instanceof PolymericError) throw cause
    throw new PolymericError('damaged_file', `damaged gzip data: ${(cause as Error).message}`, {
      file,
      cause,
    })
  }
}
