// Little-endian integers in bytes.
import type { ByteWriter } from './byte-writer.js'

export const uint16At = (bytes: Uint8Array, at: number): number => bytes[at]! | (bytes[at + 1]! << 8)

export const int32At = (bytes: Uint8Array, at: number): number =>
  uint16At(bytes, at) | (uint16At(bytes, at + 2) << 16)

export const uint32At = (bytes: Uint8Array, at: number): number => int32At(bytes, at) >>> 0

/** Signed or not. */
export function setInteger(bytes: Uint8Array, at: number, value: number, size: number): void {
  for (let index = 0; index < size; index++) bytes[at + index] = value >> (8 * index)
}

export function writeInteger(out: ByteWriter, value: number, size: number): void {
  out.reserve(size)
  setInteger(out.bytes, out.length, value, size)
  out.length += size
}
