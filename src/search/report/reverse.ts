import type { ByteWriter } from '../../format/bytes/byte-writer.js'
import { PARTNERS } from '../../format/partners.js'

export function writeReverseComplement(out: ByteWriter, letters: Uint8Array): void {
  out.reserve(letters.length)
  for (let at = letters.length - 1; at >= 0; at--) out.bytes[out.length++] = PARTNERS[letters[at]!]!
}

/** Unlike the strands' own, this takes any text: a report must show whatever was in the read. */
export function otherStrand(text: string): string {
  let reversed = ''
  for (let at = text.length - 1; at >= 0; at--) {
    const code = text.charCodeAt(at)
    reversed += String.fromCharCode(PARTNERS[code] ?? code)
  }
  return reversed
}

/** Whether the reverse complement of some bases comes before them in the alphabet. */
export function otherStrandIsLess(bases: string): boolean {
  for (let at = 0; at < bases.length; at++) {
    const difference = PARTNERS[bases.charCodeAt(bases.length - 1 - at)]! - bases.charCodeAt(at)
    if (difference !== 0) return difference < 0
  }
  return false
}
