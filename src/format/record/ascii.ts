export const TAB = 0x09
export const NEWLINE = 0x0a
export const RETURN = 0x0d
export const SPACE = 0x20
export const PLUS = 0x2b
export const FASTA_MARK = 0x3e
export const FASTQ_MARK = 0x40
export const OPEN_BRACE = 0x7b

export const isBlank = (code: number | undefined): boolean => code === SPACE || code === TAB
