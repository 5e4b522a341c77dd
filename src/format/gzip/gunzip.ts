import { PolymericError } from '../../error.js'
import { concatBytes, peek, startsWith, type Chunks } from '../bytes/chunks.js'
import { uint32At } from '../bytes/integers.js'
import { damaged } from '../damage.js'
import { BgzfEndCheck, GZIP_SIGNATURE } from './bgzf.js'
import { crc32 } from './crc32.js'

/** fflate inflates all that it is given at once, and a byte can stand for a thousand. */
const PIECE_BYTES = 2 ** 15

const TRAILER_BYTES = 8

/** fflate reports a member only after its header, and the trailer before that must still be at hand. */
const KEPT_BYTES = 2 ** 12

const EMPTY_MEMBER = /* @__PURE__ */ Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0, 3, 0)

/** fflate finds the members but checks nothing, so this holds each to the checksum and length in its trailer. */
class CheckedGunzip {
  readonly #inflater: import('fflate').Gunzip
  readonly #file: string
  #output: Uint8Array[] = []
  /** The input's last bytes, up to `#position`. */
  #recent = new Uint8Array(0)
  #position = 0
  /** Where the last member that was found sound ends. */
  #checked = 0
  #crc = 0
  #size = 0

  constructor({ Gunzip }: typeof import('fflate'), file: string) {
    this.#file = file
    this.#inflater = new Gunzip((content) => {
      this.#crc = crc32(content, this.#crc)
      this.#size = (this.#size + content.length) >>> 0
      if (content.length > 0) this.#output.push(content)
    })
    this.#inflater.onmember = (start) => this.#endMember(start)
  }

  push(piece: Uint8Array): Uint8Array[] {
    this.#recent = concatBytes([this.#recent.subarray(-KEPT_BYTES), piece])
    this.#position += piece.length
    this.#output = []
    try {
      // A view of the copy, since fflate holds on to what it has not yet used.
      this.#inflater.push(this.#recent.subarray(-piece.length))
    } catch (error) {
      throw error instanceof PolymericError ? error : damaged('gzip', this.#file, (error as Error).message)
    }
    return this.#output
  }

  /** fflate tells where a member ends only when another begins, so this gives it one more. */
  finish(): Uint8Array[] {
    const end = this.#position
    try {
      const output = this.push(EMPTY_MEMBER)
      if (this.#checked === end) return output
    } catch {
      // The added bytes were taken for the rest of an unfinished member.
    }
    throw damaged('gzip', this.#file, 'it is cut short, or does not end as it should')
  }

  #endMember(end: number): void {
    const at = this.#recent.length - (this.#position - end) - TRAILER_BYTES
    if (at < 0 || uint32At(this.#recent, at) !== this.#crc || uint32At(this.#recent, at + 4) !== this.#size) {
      throw damaged('gzip', this.#file, 'a checksum or length differs')
    }
    this.#checked = end
    this.#crc = 0
    this.#size = 0
  }
}

/** The content of a stream that may be gzip or BGZF, without Node. Plain data passes through uncopied. */
export async function* gunzip(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const [head, whole] = await peek(chunks, GZIP_SIGNATURE.length)
  if (!startsWith(head, GZIP_SIGNATURE)) {
    yield* whole
    return
  }
  const inflater = new CheckedGunzip(await import('fflate'), file)
  const bgzf = new BgzfEndCheck()
  for await (const chunk of whole) {
    bgzf.see(chunk)
    for (let at = 0; at < chunk.length; at += PIECE_BYTES)
      yield* inflater.push(chunk.subarray(at, at + PIECE_BYTES))
  }
  yield* inflater.finish()
  bgzf.finish(file)
}
