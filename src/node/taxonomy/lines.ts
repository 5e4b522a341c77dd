import { PolymericError } from '../../error.js'
import type { Chunks } from '../../format/chunks.js'
import { NEWLINE, RETURN } from '../../format/record/ascii.js'
import { ByteWriter } from '../../format/record/byte-writer.js'
import { formatBytes, LIMITS } from '../../limits.js'

/** The line is `bytes` from `start` up to `end`, without its line end, and is only lent. */
export type LineVisitor = (bytes: Uint8Array, start: number, end: number, line: number) => void

/** Makes no string or view for a line: a taxdump has seven million. */
export async function forEachLine(text: Chunks, file: string, visit: LineVisitor): Promise<void> {
  const carried = new ByteWriter()
  let line = 1
  const deliver = (bytes: Uint8Array, start: number, end: number): void =>
    visit(bytes, start, end > start && bytes[end - 1] === RETURN ? end - 1 : end, line++)

  for await (const chunk of text) {
    // Unlike a plain array's, a Buffer's `indexOf` is memchr.
    const searchable = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length)
    let start = 0
    for (let end; (end = searchable.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      if (carried.length > 0) {
        carried.write(chunk, start, end)
        deliver(carried.bytes, 0, carried.length)
        carried.clear()
      } else deliver(chunk, start, end)
    }
    carried.write(chunk, start)
    if (carried.length > LIMITS.titleBytes)
      throw new PolymericError(
        'limit_exceeded',
        `the line is longer than ${formatBytes(LIMITS.titleBytes)}`,
        { file, line },
      )
  }
  if (carried.length > 0) deliver(carried.bytes, 0, carried.length)
}
