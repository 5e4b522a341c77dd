import { PolymericError } from '../../error.js'
import { formatBytes, LIMITS } from '../../limits.js'
import { NEWLINE, RETURN } from './ascii.js'
import { ByteWriter } from './byte-writer.js'

/** Steps through the lines of text that comes in chunks, without making a string or a view for any. */
export class LineCursor {
  /** The current line is `bytes` from `start` up to `end`, without its line end, and is only lent. */
  bytes: Uint8Array = new Uint8Array()
  start = 0
  end = 0
  /** Of the current line, counting from 1. */
  number = 0

  /** The start of a line that the last chunk left unfinished. */
  readonly #carried = new ByteWriter()
  #chunk = this.bytes
  #searchable = this.bytes
  #position = 0

  constructor(
    private readonly file: string,
    private readonly maxBytes: number = LIMITS.titleBytes,
  ) {}

  /** `searchable` is the same bytes with a quicker `indexOf`, such as a Node `Buffer` has. */
  feed(chunk: Uint8Array, searchable = chunk): void {
    this.#chunk = chunk
    this.#searchable = searchable
    this.#position = 0
  }

  /** Moves to the next whole line. False when it needs another chunk. */
  advance(): boolean {
    const chunk = this.#chunk
    const start = this.#position
    const found = this.#searchable.indexOf(NEWLINE, start)
    const end = found < 0 ? chunk.length : found
    if (this.#carried.length + end - start > this.maxBytes) throw this.#tooLong()
    this.#position = end + 1
    if (found >= 0 && this.#carried.length === 0) return this.#moveTo(chunk, start, end)
    this.#carried.write(chunk, start, end)
    return found >= 0 && this.finish()
  }

  /** Moves to the line that no line end has closed, if there is one. */
  finish(): boolean {
    const { bytes, length } = this.#carried
    this.#carried.clear()
    return length > 0 && this.#moveTo(bytes, 0, length)
  }

  #moveTo(bytes: Uint8Array, start: number, end: number): true {
    this.bytes = bytes
    this.start = start
    this.end = end > start && bytes[end - 1] === RETURN ? end - 1 : end
    this.number++
    return true
  }

  #tooLong(): PolymericError {
    const reason = `the line is longer than ${formatBytes(this.maxBytes)}`
    return new PolymericError('limit_exceeded', reason, { file: this.file, line: this.number + 1 })
  }
}
