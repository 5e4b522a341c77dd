import { PolymericError } from '../../error.js'
import { concatBytes, type Chunks } from '../../format/bytes/chunks.js'

const BLOCK_BYTES = 512
/** Far more than a path and its attributes take. */
const MAX_EXTENSION_BYTES = 2 ** 20

/** Where the fields of a header begin and end. */
const NAME = [0, 100] as const
const SIZE = [124, 136] as const
const CHECKSUM = [148, 156] as const
const TYPE = [156, 157] as const

export interface TarFile {
  /** Without its folders. */
  readonly name: string
  readonly contents: Chunks
}

const decoder = new TextDecoder()

const textIn = (bytes: Uint8Array, range?: readonly [number, number]): string =>
  decoder.decode(bytes.subarray(...(range ?? [0]))).split('\0', 1)[0]!

export function isTarHeader(block: Uint8Array): boolean {
  if (block.length < BLOCK_BYTES) return false
  let sum = 0
  for (let at = 0; at < BLOCK_BYTES; at++) sum += at >= CHECKSUM[0] && at < CHECKSUM[1] ? 0x20 : block[at]!
  return sum === parseInt(textIn(block, CHECKSUM), 8)
}

class ArchiveStream {
  position = 0
  #chunk: Uint8Array = new Uint8Array(0)

  constructor(
    private readonly source: AsyncIterator<Uint8Array>,
    private readonly file: string,
  ) {}

  /** The bytes from here up to `end`. */
  async *until(end: number): Chunks {
    while (this.position < end) {
      if (this.#chunk.length === 0) {
        const next = await this.source.next()
        if (next.done) throw this.damaged('is cut short')
        this.#chunk = next.value
      }
      const part = this.#chunk.subarray(0, end - this.position)
      this.#chunk = this.#chunk.subarray(part.length)
      this.position += part.length
      yield part
    }
  }

  async read(length: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = []
    for await (const part of this.until(this.position + length)) parts.push(new Uint8Array(part))
    return concatBytes(parts)
  }

  damaged(trouble: string): PolymericError {
    return new PolymericError('damaged_file', `the tar archive ${trouble}`, { file: this.file })
  }
}

async function drain(iterator: AsyncIterator<Uint8Array>): Promise<void> {
  while (!(await iterator.next()).done);
}

/** The regular files of a tar archive. The contents of one can be read until the next is asked for. */
export async function* readTar(chunks: Chunks, file: string): AsyncGenerator<TarFile> {
  const source = chunks[Symbol.asyncIterator]()
  const stream = new ArchiveStream(source, file)
  try {
    let longPath: string | undefined
    for (let header; (header = await stream.read(BLOCK_BYTES)).some((byte) => byte !== 0);) {
      const size = parseInt(textIn(header, SIZE), 8)
      if (!isTarHeader(header) || !(size >= 0)) throw stream.damaged('has a damaged header')
      const type = textIn(header, TYPE)
      const next = stream.position + Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES
      // GNU and POSIX archives each put a long path in an entry of its own, before the file's.
      if ((type === 'L' || type === 'x') && size <= MAX_EXTENSION_BYTES) {
        const text = textIn(await stream.read(size))
        longPath = type === 'L' ? text : /^\d+ path=(.*)$/m.exec(text)?.[1]
      } else {
        const name = (longPath ?? textIn(header, NAME)).split('/').at(-1)!
        longPath = undefined
        if (type === '0' || type === '') yield { name, contents: stream.until(stream.position + size) }
      }
      await drain(stream.until(next)[Symbol.asyncIterator]())
    }
    // A compressed archive's checksum comes last.
    await drain(source)
  } finally {
    await source.return?.()
  }
}
