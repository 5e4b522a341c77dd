import { TABLE_SIZE } from '../codec/tables.js'

/** A partial function from bytes to bytes, in the form that the kernel's `lookUp` takes. */
export interface ByteMap {
  readonly table: Uint8Array
  readonly firstRow: number
  readonly endRow: number
  /** A byte that is no result. */
  readonly absent: number
}

const ROW_LENGTH = 16

/** `resultOf` must leave at least one byte out of its results. */
export function byteMap(resultOf: (byte: number) => number | undefined): ByteMap {
  const results = Array.from({ length: TABLE_SIZE }, (_, byte) => resultOf(byte))
  const absent = results.findIndex((_, byte) => !results.includes(byte))
  const table = Uint8Array.from(results, (result = absent) => result ^ absent)
  return {
    table,
    firstRow: Math.floor(Math.max(table.findIndex(Boolean), 0) / ROW_LENGTH),
    endRow: Math.floor(table.findLastIndex(Boolean) / ROW_LENGTH) + 1,
    absent,
  }
}

const remembered = /* @__PURE__ */ new WeakMap<object, Map<unknown, ByteMap>>()

/** The map that `owner` has for `purpose`, built when first asked for. */
export function byteMapOf(
  owner: object,
  purpose: unknown,
  resultOf: (byte: number) => number | undefined,
): ByteMap {
  let maps = remembered.get(owner)
  if (!maps) remembered.set(owner, (maps = new Map<unknown, ByteMap>()))
  let map = maps.get(purpose)
  if (!map) maps.set(purpose, (map = byteMap(resultOf)))
  return map
}
