import { ByteWriter } from './byte-writer.js'
import type { Chunks } from './chunks.js'

/** A stream whose next bytes can be seen in one piece. It grows as bytes arrive, never by what a file claims. */
export class Lookahead {
  readonly #source: AsyncIterator<Uint8Array>
  readonly #held = new ByteWriter()
  #start = 0

  constructor(chunks: Chunks) {
    this.#source = chunks[Symbol.asyncIterator]()
  }

  /** The unread bytes that have arrived, lent until the next `fill`. */
  get bytes(): Uint8Array {
    return this.#held.bytes.subarray(this.#start, this.#held.length)
  }

  get length(): number {
    return this.#held.length - this.#start
  }

  /** Reads until `length` bytes are there. False if the stream ends first. */
  async fill(length: number): Promise<boolean> {
    const held = this.#held
    while (this.length < length) {
      const next = await this.#source.next()
      if (next.done) return false
      if (this.#start > 0) held.bytes.copyWithin(0, this.#start, held.length)
      held.length -= this.#start
      this.#start = 0
      held.write(next.value)
    }
    return true
  }

  skip(length: number): void {
    this.#start += length
  }

  async close(): Promise<void> {
    await this.#source.return?.()
  }
}
