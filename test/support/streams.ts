export async function collect(chunks) {
  const parts = []
  for await (const chunk of chunks) parts.push(Buffer.from(chunk))
  return Buffer.concat(parts)
}

/** Bytes in chunks of one size, lent as a file's are: each overwrites the last. */
export function* inPieces(bytes, size) {
  const chunk = new Uint8Array(Math.min(size, bytes.length))
  for (let start = 0; start < bytes.length; start += size) {
    const part = bytes.subarray(start, start + size)
    chunk.set(part)
    yield chunk.subarray(0, part.length)
    chunk.fill(0)
  }
}

/** The same as an asynchronous stream, and of text too. */
export async function* lend(data, size = 2 ** 18) {
  yield* inPieces(typeof data === 'string' ? Buffer.from(data, 'latin1') : data, size)
}
