import { NEWLINE, RETURN } from './ascii.js'
import { type Chunks, peek, startsWith } from './chunks.js'

const UTF8_MARK = [0xef, 0xbb, 0xbf]

/** How much of an input is looked at to tell its encoding, line ends and format. */
export const HEAD_BYTES = 2 ** 16

function utf16Of(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(head, [0xff, 0xfe])) return 'utf-16le'
  if (startsWith(head, [0xfe, 0xff])) return 'utf-16be'
  // Without a mark, ASCII in UTF-16 shows as a zero in every other byte.
  const zeros = Array.from(head.subarray(0, 6), (byte) => (byte === 0 ? '0' : 'x')).join('')
  if (zeros === 'x0x0x0') return 'utf-16le'
  return zeros === '0x0x0x' ? 'utf-16be' : undefined
}

async function* toUtf8(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding)
  const encoder = new TextEncoder()
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }))
  yield encoder.encode(decoder.decode())
}

async function* dropBytes(chunks: Chunks, count: number): Chunks {
  for await (const chunk of chunks) {
    yield chunk.subarray(count)
    count = Math.max(0, count - chunk.length)
  }
}

async function* carriageReturnsToLineFeeds(chunks: Chunks): Chunks {
  let previous = 0
  for await (const chunk of chunks) {
    const mended = new Uint8Array(chunk.length)
    let length = 0
    for (const byte of chunk) {
      if (byte !== NEWLINE || previous !== RETURN) mended[length++] = byte === RETURN ? NEWLINE : byte
      previous = byte
    }
    yield mended.subarray(0, length)
  }
}

/**
 * Text as editors and shells save it, made plain: no byte-order mark, UTF-8 for UTF-16, and LF where lines end
 * in CR alone. CRLF and other code pages pass unchanged.
 */
export async function plainText(chunks: Chunks): Promise<Chunks> {
  const [start, whole] = await peek(chunks, 6)
  const utf16 = utf16Of(start)
  const unmarked = startsWith(start, UTF8_MARK) ? dropBytes(whole, UTF8_MARK.length) : whole
  const [head, text] = await peek(utf16 ? toUtf8(whole, utf16) : unmarked, HEAD_BYTES)
  return !head.includes(NEWLINE) && head.includes(RETURN) ? carriageReturnsToLineFeeds(text) : text
}
