/** A value whose typed arrays all lie in one buffer, which can be transferred and later used again. */
export interface Parcel<T> {
  readonly value: T
  readonly buffer: ArrayBuffer
}

type ArrayType = new (buffer: ArrayBuffer, byteOffset: number, length: number) => Uint8Array

/** A buffer that a huge record has stretched is not kept for the next request. */
const MAX_IDLE_BYTES = 2 ** 24

const aligned = (length: number): number => Math.ceil(length / 16) * 16

function mapArrays(value: unknown, change: (array: Uint8Array) => Uint8Array): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (ArrayBuffer.isView(value))
    return value.buffer instanceof SharedArrayBuffer ? value : change(value as Uint8Array)
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, change))
  if (Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapArrays(item, change)]))
}

/** Copies the typed arrays of `value` into `spare`, or into a new buffer if that does not fit. */
export function pack<T>(value: T, spare: ArrayBuffer | undefined): Parcel<T> {
  let size = 0
  mapArrays(value, (array) => {
    size += aligned(array.byteLength)
    return array
  })
  const fits = spare && spare.byteLength >= size && spare.byteLength <= Math.max(MAX_IDLE_BYTES, 2 * size)
  const buffer = fits ? spare : new ArrayBuffer(aligned(size * 1.25))

  let offset = 0
  const copied = mapArrays(value, (array) => {
    const type = (Buffer.isBuffer(array) ? Uint8Array : array.constructor) as ArrayType
    const copy = new type(buffer, offset, array.length)
    copy.set(array)
    offset += aligned(array.byteLength)
    return copy
  })
  return { value: copied as T, buffer }
}
