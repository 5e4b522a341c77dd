import { PolymericError } from '../../error.js'
import { uint16At, uint32At } from '../bytes/integers.js'

export const GZIP_SIGNATURE = [0x1f, 0x8b]

/** A gzip header whose one extra field is `BC`, up to that field's value: the block's size less one. */
export const BGZF_HEADER = [0x1f, 0x8b, 8, 4, 0, 0, 0, 0, 0, 0xff, 6, 0, 0x42, 0x43, 2, 0]

/** A member's time and system may be anything. */
const isBgzfHeader = (head: Uint8Array): boolean =>
  BGZF_HEADER.every((byte, at) => head[at] === byte || (at >= 4 && at < 10))

const HEAD_BYTES = BGZF_HEADER.length + 2
const SIZE_BYTES = 4

/**
 * BGZF that is cut between two blocks is still sound gzip, and writers stop just there when they are killed.
 * Only the empty block that must come last tells. This hops from block to block to find the last one.
 */
export class BgzfEndCheck {
  /** A block's head, then its last field: the size of its content. */
  readonly #seen = new Uint8Array(HEAD_BYTES + SIZE_BYTES)
  #filled = 0
  #toSkip = 0
  #isBgzf = true
  #isOpen = false

  see(chunk: Uint8Array): void {
    const seen = this.#seen
    for (let at = 0; this.#isBgzf && at < chunk.length;) {
      const skipped = Math.min(this.#toSkip, chunk.length - at)
      this.#toSkip -= skipped
      at += skipped
      if (at < chunk.length) seen[this.#filled++] = chunk[at++]!
      else return
      if (this.#filled === HEAD_BYTES) {
        this.#toSkip = uint16At(seen, BGZF_HEADER.length) + 1 - seen.length
        this.#isBgzf = isBgzfHeader(seen) && this.#toSkip >= 0
        this.#isOpen = this.#isBgzf
      } else if (this.#filled === seen.length) {
        this.#isOpen = uint32At(seen, HEAD_BYTES) > 0
        this.#filled = 0
      }
    }
  }

  finish(file: string): void {
    if (!this.#isOpen) return
    const reason = 'the BGZF data is cut short: its end marker is missing; was the file written in full?'
    throw new PolymericError('damaged_file', reason, { file })
  }
}
