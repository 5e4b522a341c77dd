// Numbers as SAM spells them and as BAM stores them.
import { isDigit, MINUS, PLUS, ZERO } from '../bytes/ascii.js'
import type { ByteWriter } from '../bytes/byte-writer.js'
import { decodeLatin1 } from '../bytes/encoding.js'

/** NaN unless the bytes are a whole number. */
export function integerIn(bytes: Uint8Array, start: number, end: number): number {
  const isNegative = bytes[start] === MINUS
  let at = isNegative || bytes[start] === PLUS ? start + 1 : start
  let value = at < end ? 0 : NaN
  for (; at < end; at++) value = isDigit(bytes[at]) ? 10 * value + bytes[at]! - ZERO : NaN
  return isNegative ? 0 - value : value
}

/** The specification has no infinity or NaN, but samtools writes and reads them. */
const FLOAT = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|(inf|infinity)|nan)$/i

export function floatIn(bytes: Uint8Array, start: number, end: number): number | undefined {
  const match = FLOAT.exec(decodeLatin1(bytes.subarray(start, end)))
  if (!match) return undefined
  return match[1] ? (bytes[start] === MINUS ? -Infinity : Infinity) : Number(match[0])
}

/** As C's `%g`, which samtools uses, but with more than its six digits where they would not read back. */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return String(value).toLowerCase().replace('infinity', 'inf')
  if (value === 0) return Object.is(value, -0) ? '-0' : '0'
  let digits = 6
  while (Math.fround(Number(value.toPrecision(digits))) !== value) digits++
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e') as [string, string]
  if (Number(exponent) >= -4 && Number(exponent) < digits) return String(Number(value.toPrecision(digits)))
  return `${Number(mantissa)}e${exponent[0]!}${exponent.slice(1).padStart(2, '0')}`
}

export function writeDecimal(out: ByteWriter, value: number): void {
  if (value < 0) out.byte(MINUS)
  out.integer(Math.abs(value))
}

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(4))

export function floatOfBits(bits: number): number {
  scratch.setInt32(0, bits)
  return scratch.getFloat32(0)
}

export function bitsOfFloat(value: number): number {
  scratch.setFloat32(0, value)
  return scratch.getInt32(0)
}
