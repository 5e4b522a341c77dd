/** Bytes in arbitrary pieces. A chunk is only lent: its maker may overwrite it when the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array>

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let offset = 0
  for (const part of parts) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}

export const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean =>
  prefix.every((byte, index) => bytes[index] === byte)

/**
 * At least the first `length` bytes (fewer only if the stream ends), and the stream again from its start.
 * The head is lent until the stream is read.
 */
export async function peek(chunks: Chunks, length: number): Promise<[head: Uint8Array, whole: Chunks]> {
  const source = chunks[Symbol.asyncIterator]()
  const parts: Uint8Array[] = []
  for (let seen = 0; seen < length;) {
    const next = await source.next()
    if (next.done) break
    seen += next.value.length
    parts.push(seen < length ? new Uint8Array(next.value) : next.value)
  }
  const head = parts.length === 1 ? parts[0]! : concatBytes(parts)
  return [head, prepend(head, source)]
}

/** Not a generator, whose `return` would fail to close the source before the first chunk is asked for. */
function prepend(head: Uint8Array, rest: AsyncIterator<Uint8Array>): Chunks {
  let isHeadDue = head.length > 0
  const iterator: AsyncIterator<Uint8Array> = {
    next() {
      if (!isHeadDue) return rest.next()
      isHeadDue = false
      return Promise.resolve({ value: head })
    },
    return: async () => (await rest.return?.()) ?? { done: true, value: undefined },
  }
  return { [Symbol.asyncIterator]: () => iterator }
}

/** Releases whatever feeds a stream that will not be read to its end. */
export async function close(chunks: Chunks): Promise<void> {
  await chunks[Symbol.asyncIterator]().return?.()
}
