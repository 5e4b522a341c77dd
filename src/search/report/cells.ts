const ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' }

const escape = (character: string): string =>
  ESCAPES[character] ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`

/** Starts that a spreadsheet would run, or a reader would take for a comment or a quote. `-35 box` is safe. */
const ACTIVE_START = /^(?:[=@#"]|[+-].*[(|!])/

/** Text for a layout that has no escapes of its own: it only must not break its line or its column. */
export const inlineText = (text: string): string => text.replace(/[\0-\x1f\x7f]/g, escape)

/** Text as one cell of TSV. Backslashes do the escaping, so the text can be had back. */
export function tsvCell(text: string): string {
  const cell = text.replace(/[\0-\x1f\x7f\\]/g, escape)
  return ACTIVE_START.test(cell) ? `\\${cell}` : cell
}

/** Text as it stands between the quotes of a JSON string. */
export const jsonText = (text: string): string => JSON.stringify(text).slice(1, -1)

export const tsvLine = (cells: readonly (string | number)[]): string =>
  `${cells.map((cell) => (typeof cell === 'string' ? tsvCell(cell) : cell)).join('\t')}\n`

/** Whether no escaping of ours would change these bytes, so that they can be copied without being decoded. */
export function isPlainText(bytes: Uint8Array, start: number, end: number): boolean {
  if (start < end && bytes[start]! < 0x41 && (bytes[start]! < 0x30 || bytes[start]! > 0x39)) return false
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!
    if (byte < 0x20 || byte > 0x7e || byte === 0x22 || byte === 0x5c) return false
  }
  return true
}
