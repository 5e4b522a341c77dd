import { createRequire } from 'node:module'
import { PolymericError } from '../../error.js'
import type { Chunks } from '../../format/bytes/chunks.js'
import { cutShort, damaged } from '../../format/damage.js'

/** The library lets one stream run at a time, so two mate files would wait for ever. Each gets its own copy. */
function loadOwnCopy(): typeof import('xz-decompress') {
  const require = createRequire(import.meta.url)
  const path = require.resolve('xz-decompress')
  Reflect.deleteProperty(require.cache, path)
  const library = require(path) as typeof import('xz-decompress')
  Reflect.deleteProperty(require.cache, path)
  return library
}

/** The numbers are those of XZ Embedded's `enum xz_ret`. */
function explain(error: unknown, file: string): unknown {
  const advice = 'pipe the file through xz -dc'
  switch (/^get_next_output failed with error code (\d+)/.exec((error as Error).message)?.[1]) {
    case undefined:
      return error
    case '3':
    case '4':
      return new PolymericError('limit_exceeded', `the xz dictionary is larger than 64 MiB; ${advice}`, {
        file,
      })
    case '6':
      return new PolymericError('unsupported_version', `this xz filter or check is not read; ${advice}`, {
        file,
      })
    case '8':
      return cutShort('xz', file)
    default:
      return damaged('xz', file, 'it cannot be decoded, or a checksum differs')
  }
}

export async function* readXz(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const source = chunks[Symbol.asyncIterator]()
  const input = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        let next = await source.next()
        // The library takes an empty chunk for the end.
        while (!next.done && next.value.length === 0) next = await source.next()
        if (next.done) controller.close()
        else controller.enqueue(next.value)
      },
    },
    // No reading ahead: a chunk is only lent.
    { highWaterMark: 0 },
  )
  try {
    for await (const content of new (loadOwnCopy().XzReadableStream)(input).values({ preventCancel: true })) {
      if (content.length > 0) yield content
    }
  } catch (error) {
    throw explain(error, file)
  } finally {
    await source.return?.()
  }
}
