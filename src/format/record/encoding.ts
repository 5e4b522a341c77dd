import type { ByteWriter } from './byte-writer.js'

const strictUtf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** Well under the number of arguments that engines allow in one call. */
const CODES_PER_CALL = 8192

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes)
  } catch {
    return undefined
  }
}

/** One character for each byte. `TextDecoder`'s latin1 is Windows-1252, which would not encode back so simply. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += CODES_PER_CALL) {
    text += String.fromCharCode(...bytes.subarray(at, at + CODES_PER_CALL))
  }
  return text
}

/** UTF-8, or else Latin-1, which loses no byte of any other code page. */
export const decodeText = (bytes: Uint8Array): string => decodeUtf8(bytes) ?? decodeLatin1(bytes)

/** One character for each byte, so that positions agree; quick for ASCII. */
export function decodeLetters(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes)
  return text?.length === bytes.length ? text : decodeLatin1(bytes)
}

/** Text that was read as Latin-1 leaves as the same bytes, unless it has since gained a wider character. */
export function writeText(out: ByteWriter, text: string, wasLatin1: boolean): void {
  if (!wasLatin1 || /[^\0-\xff]/.test(text)) out.text(text)
  else for (let i = 0; i < text.length; i++) out.byte(text.charCodeAt(i))
}
