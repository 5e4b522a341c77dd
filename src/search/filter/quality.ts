import { PHRED_OFFSET } from '../../format/record/quality.js'
import { qualityKernel } from '../../kernel/quality.js'
import { ASCII_CODES } from '../../sequence/text.js'

/** Letters reach the kernel in copies of this size: a hundred reads, which stay in the cache until summed. */
const WINDOW_BYTES = 2 ** 15

export const errorProbability = (score: number): number => 10 ** (-score / 10)

/** Averages runs of quality letters. `bytes` must not change while it is the same object. */
export class QualityMeter {
  readonly #kernel = qualityKernel()
  readonly #pairs = this.#kernel.reserve(Float64Array.BYTES_PER_ELEMENT * (ASCII_CODES << 8))
  readonly #window = this.#kernel.bytes(this.#kernel.reserve(WINDOW_BYTES), WINDOW_BYTES)
  readonly #address = this.#window.byteOffset
  readonly #sumLetters = this.#kernel.exports.sumLetters
  readonly #sumErrors = this.#kernel.exports.sumErrors
  #source: Uint8Array | undefined
  #from = 0

  constructor() {
    const errors = Array.from(
      { length: ASCII_CODES },
      (_, letter) => letter && errorProbability(Math.max(letter - PHRED_OFFSET, 0)),
    )
    const pairs = this.#kernel.view(Float64Array, this.#pairs, ASCII_CODES << 8)
    for (let high = 0; high < ASCII_CODES; high++)
      for (let low = 0; low < ASCII_CODES; low++) pairs[(high << 8) | low] = errors[high]! + errors[low]!
  }

  /** The plain average of the letters' codes. */
  meanLetter(bytes: Uint8Array, start: number, length: number): number {
    let sum = 0
    for (let done = 0; done < length; done += WINDOW_BYTES) {
      const part = Math.min(length - done, WINDOW_BYTES)
      sum += this.#sumLetters(this.#stage(bytes, start + done, part), part)
    }
    return sum / length
  }

  /** The average chance of error of Phred+33 letters. */
  meanError(bytes: Uint8Array, start: number, length: number): number {
    let sum = 0
    for (let done = 0; done < length; done += WINDOW_BYTES) {
      const part = Math.min(length - done, WINDOW_BYTES)
      sum += this.#sumErrors(this.#stage(bytes, start + done, part), part, this.#pairs)
    }
    return sum / length
  }

  /** The address of the letters in the kernel. */
  #stage(bytes: Uint8Array, start: number, length: number): number {
    if (bytes !== this.#source || start < this.#from || start + length > this.#from + WINDOW_BYTES) {
      this.#window.set(bytes.subarray(start, start + WINDOW_BYTES))
      this.#source = bytes
      this.#from = start
    }
    return this.#address + start - this.#from
  }
}
