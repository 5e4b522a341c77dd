type ArrayType<T> = (new (buffer: ArrayBuffer) => T) & { readonly BYTES_PER_ELEMENT: number }

/** A zero-filled array that workers get without a copy, where the platform allows that. */
export function sharedArray<T>(type: ArrayType<T>, length: number): T {
  const Storage = (globalThis as Partial<typeof globalThis>).SharedArrayBuffer ?? ArrayBuffer
  return new type(new Storage(length * type.BYTES_PER_ELEMENT) as ArrayBuffer)
}

/** `array` if it holds `length` items, or else a copy that does, with room to grow. */
export function withRoom<T extends Uint8Array | Int32Array | Uint32Array>(array: T, length: number): T {
  if (length <= array.length) return array
  const larger = sharedArray(array.constructor as ArrayType<T>, Math.max(length, 2 * array.length))
  larger.set(array)
  return larger
}
