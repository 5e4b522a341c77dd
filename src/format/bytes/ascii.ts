export const TAB = 0x09
export const NEWLINE = 0x0a
export const RETURN = 0x0d
export const SPACE = 0x20
export const QUOTE = 0x22
export const PLUS = 0x2b
export const COMMA = 0x2c
export const MINUS = 0x2d
export const ZERO = 0x30
export const FASTA_MARK = 0x3e
export const FASTQ_MARK = 0x40
export const BACKSLASH = 0x5c
export const OPEN_BRACE = 0x7b

export const isBlank = (code: number | undefined): boolean => code === SPACE || code === TAB

export const isDigit = (code: number | undefined): boolean =>
  code !== undefined && code >= ZERO && code <= ZERO + 9

export function lowerCase(bytes: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end; at++) if (bytes[at]! >= 0x41 && bytes[at]! <= 0x5a) bytes[at]! |= 0x20
}
