import type { Chunks } from '../../format/bytes/chunks.js'
import { LineCursor } from '../../format/bytes/lines.js'

/** The line is `bytes` from `start` up to `end`, without its line end, and is only lent. */
type LineVisitor = (bytes: Uint8Array, start: number, end: number, line: number) => void

export async function forEachLine(text: Chunks, file: string, visit: LineVisitor): Promise<void> {
  const lines = new LineCursor(file)
  for await (const chunk of text) {
    // A Buffer's `indexOf` is memchr, and a taxdump has seven million lines.
    lines.feed(chunk, Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length))
    while (lines.advance()) visit(lines.bytes, lines.start, lines.end, lines.number)
  }
  if (lines.finish()) visit(lines.bytes, lines.start, lines.end, lines.number)
}
