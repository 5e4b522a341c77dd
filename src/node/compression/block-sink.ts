/** Where bytes go. They are only lent, until the promise settles; await each call before the next. */
export interface ByteSink {
  write(bytes: Uint8Array): Promise<void>
  end(): Promise<void>
}

/** A compressed format whose blocks do not depend on one another. */
export interface BlockEncoder {
  readonly blockBytes: number
  /** Called for each block in order, while earlier ones may still be at work. */
  encode(block: Uint8Array): Promise<Uint8Array>
  /** What follows the last block. With no block before it, it must be a whole file. */
  finish(): Uint8Array
}

/** Blocks are handed out only when the main thread is free, so each thread needs this much to go on with. */
const BYTES_PER_THREAD = 2 ** 19

/** Node's thread pool has four threads unless told otherwise; blocks for many more would only wait there. */
const MAX_THREADS = 8

/** Cuts a stream into blocks of one size, so that the output depends on neither the writes nor the threads. */
export class BlockSink implements ByteSink {
  readonly #target: ByteSink
  readonly #encoder: BlockEncoder
  readonly #width: number
  readonly #atWork: { readonly buffer: Uint8Array; readonly encoded: Promise<Uint8Array> }[] = []
  #buffer: Uint8Array
  #filled = 0

  constructor(target: ByteSink, encoder: BlockEncoder, threads: number) {
    this.#target = target
    this.#encoder = encoder
    this.#width =
      threads === 1 ? 1 : Math.ceil((Math.min(threads, MAX_THREADS) * BYTES_PER_THREAD) / encoder.blockBytes)
    this.#buffer = Buffer.allocUnsafeSlow(encoder.blockBytes)
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let taken = 0; taken < bytes.length;) {
      const part = bytes.subarray(taken, taken + this.#buffer.length - this.#filled)
      this.#buffer.set(part, this.#filled)
      this.#filled += part.length
      taken += part.length
      if (this.#filled === this.#buffer.length) await this.#submit()
    }
  }

  async end(): Promise<void> {
    if (this.#filled > 0) await this.#submit()
    while (this.#atWork.length > 0) await this.#writeOldest()
    await this.#target.write(this.#encoder.finish())
    await this.#target.end()
  }

  async #submit(): Promise<void> {
    const spare = this.#atWork.length === this.#width ? await this.#writeOldest() : undefined
    const encoded = this.#encoder.encode(this.#buffer.subarray(0, this.#filled))
    // A failure is reported when the block's turn comes, which may be never if the output is abandoned.
    encoded.catch(() => undefined)
    this.#atWork.push({ buffer: this.#buffer, encoded })
    this.#buffer = spare ?? Buffer.allocUnsafeSlow(this.#encoder.blockBytes)
    this.#filled = 0
  }

  /** Gives the buffer that this frees. */
  async #writeOldest(): Promise<Uint8Array> {
    const { buffer, encoded } = this.#atWork.shift()!
    await this.#target.write(await encoded)
    return buffer
  }
}
