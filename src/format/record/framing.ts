import { outputFormatOf, type WriterOptions } from './write-options.js'

const OPEN_BRACKET = 0x5b

/** Turns what `RecordWriter`s wrote, taken in order, into one file. Each output needs its own. */
export class RecordFraming {
  readonly #isArray: boolean
  #hasBegun = false

  constructor(options: WriterOptions = {}) {
    this.#isArray = outputFormatOf(options) === 'json'
  }

  /** Readies the next piece for writing, in place. */
  next<Bytes extends Uint8Array>(piece: Bytes): Bytes {
    if (this.#hasBegun || piece.length === 0) return piece
    this.#hasBegun = true
    if (this.#isArray) piece[0] = OPEN_BRACKET
    return piece
  }

  /** What must follow the last piece; often nothing. */
  end(): Uint8Array {
    return new TextEncoder().encode(this.#isArray ? (this.#hasBegun ? '\n]\n' : '[]\n') : '')
  }
}
