const MIB = 2 ** 20

/** Limits on input that every reader shares. `docs/limits.md` states them. */
export const LIMITS = {
  /** A record that is needed whole, with its joined copy, must fit WebAssembly's 4 GiB. */
  recordBytes: 1536 * MIB,
  /** A title, or any line that is not sequence or quality. */
  titleBytes: 16 * MIB,
  /** A file that is read whole, such as a list of patterns. A string holds at most 512 MiB. */
  textBytes: 500 * MIB,
  /** Brackets within brackets, in a header or an expression. */
  nesting: 64,
  /** Names, lists and maps in one title. Each costs a hundred times its few bytes, in time and in memory. */
  attributeParts: 250_000,
} as const

/** A size as people say it: `16 MiB`. */
export function formatBytes(bytes: number): string {
  const units = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB']
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1)
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]!}`
}
