import type { ByteWriter } from './byte-writer.js'

const strictUtf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

const utf8 = /* @__PURE__ */ new TextEncoder()

export const encodeUtf8 = (text: string): Uint8Array<ArrayBuffer> => utf8.encode(text)

/** Well under the number of arguments that engines allow in one call. */
const CODES_PER_CALL = 8192

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes)
  } catch {
    return undefined
  }
}

/** What Windows has at 0x80 to 0x9F. Some versions of Node decode these bytes wrongly, and none encodes them. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** Latin-1 as the web means it, that is Windows-1252: one character for each byte. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += CODES_PER_CALL) {
    // Spreading would step an iterator for each byte.
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CODES_PER_CALL)) as string
  }
  return text.replace(/[\x80-\x9f]/g, (letter) => WINDOWS_EXTRAS[letter.charCodeAt(0) - 0x80]!)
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
  const narrow = wasLatin1 ? text.replace(/[^\0-\xff]/g, narrowed) : undefined
  if (narrow === undefined || /[^\0-\xff]/.test(narrow)) out.text(text)
  else for (let i = 0; i < narrow.length; i++) out.byte(narrow.charCodeAt(i))
}

function narrowed(letter: string): string {
  const index = WINDOWS_EXTRAS.indexOf(letter)
  return index < 0 ? letter : String.fromCharCode(0x80 + index)
}
