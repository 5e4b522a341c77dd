const encoder = /* @__PURE__ */ new TextEncoder()

/** Below this many bytes a loop beats making a view for `set`. */
const SHORT_COPY = 24
const UTF8_BYTES_PER_UNIT = 3

/** A buffer that grows as it is written to. `clear` keeps the memory, so one writer serves a whole run. */
export class ByteWriter {
  /** Replaced when it grows: read it again after `reserve`. */
  bytes: Uint8Array<ArrayBuffer>
  length = 0

  constructor(capacity = 1024) {
    this.bytes = new Uint8Array(capacity)
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    const needed = this.length + count
    if (needed <= this.bytes.length) return
    const grown = new Uint8Array(Math.max(needed, Math.min(2 * this.bytes.length, 2 ** 32 - 1)))
    grown.set(this.view())
    this.bytes = grown
  }

  byte(value: number): void {
    this.reserve(1)
    this.bytes[this.length++] = value
  }

  repeat(value: number, count: number): void {
    this.reserve(count)
    this.bytes.fill(value, this.length, this.length + count)
    this.length += count
  }

  write(source: Uint8Array, start = 0, end = source.length): void {
    const count = end - start
    this.reserve(count)
    const { bytes, length } = this
    if (count >= SHORT_COPY) bytes.set(source.subarray(start, end), length)
    else for (let i = 0; i < count; i++) bytes[length + i] = source[start + i]!
    this.length += count
  }

  /** Writes UTF-8. Room is first made for ASCII only, so that a chromosome does not claim thrice its size. */
  text(value: string): void {
    this.reserve(value.length)
    const { read, written } = encoder.encodeInto(value, this.bytes.subarray(this.length))
    this.length += written
    if (read === value.length) return
    this.reserve((value.length - read) * UTF8_BYTES_PER_UNIT)
    this.text(value.slice(read))
  }

  /** Writes a whole number of at least 0 in decimal. */
  integer(value: number): void {
    let digits = 1
    for (let power = 10; power <= value; power *= 10) digits++
    this.reserve(digits)
    for (let rest = value, i = digits - 1; i >= 0; i--, rest = Math.floor(rest / 10)) {
      this.bytes[this.length + i] = 0x30 + (rest % 10)
    }
    this.length += digits
  }

  /** What has been written, lent until the next write. */
  view(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length)
  }

  clear(): void {
    this.length = 0
  }
}
