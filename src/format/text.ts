import { PolymericError } from '../error.js'
import { formatBytes, LIMITS } from '../limits.js'
import { type Chunks, peek, startsWith } from './chunks.js'

const LF = 0x0a
const CR = 0x0d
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
      if (byte !== LF || previous !== CR) mended[length++] = byte === CR ? LF : byte
      previous = byte
    }
    yield mended.subarray(0, length)
  }
}

/**
 * Text as editors and shells save it, made plain: no byte-order mark, UTF-8 for UTF-16, and LF where lines end
 * in CR alone. CRLF and other code pages pass unchanged.
 */
export async function decodeText(chunks: Chunks): Promise<Chunks> {
  const [start, whole] = await peek(chunks, 6)
  const utf16 = utf16Of(start)
  const unmarked = startsWith(start, UTF8_MARK) ? dropBytes(whole, UTF8_MARK.length) : whole
  const [head, text] = await peek(utf16 ? toUtf8(whole, utf16) : unmarked, HEAD_BYTES)
  return !head.includes(LF) && head.includes(CR) ? carriageReturnsToLineFeeds(text) : text
}

/** UTF-8 if the bytes are that, and else the Windows code page, in which any bytes are text. */
export function textOf(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}

/** The lines of decoded text, without their ends, a chunk's worth at a time. */
export async function* readLines(chunks: Chunks, file: string): AsyncGenerator<string[]> {
  const decoder = new TextDecoder()
  let partial = ''
  let linesRead = 0
  const withoutCr = (line: string): string => (line.endsWith('\r') ? line.slice(0, -1) : line)
  for await (const chunk of chunks) {
    const lines = decoder.decode(chunk, { stream: true }).split('\n')
    lines[0] = partial + lines[0]!
    if (lines[0].length > LIMITS.titleBytes) {
      const reason = `a line may be at most ${formatBytes(LIMITS.titleBytes)} long`
      throw new PolymericError('limit_exceeded', reason, { file, line: linesRead + 1 })
    }
    partial = lines.pop()!
    linesRead += lines.length
    if (lines.length > 0) yield lines.map(withoutCr)
  }
  partial += decoder.decode()
  if (partial !== '') yield [withoutCr(partial)]
}
