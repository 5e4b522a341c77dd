import { startsWith } from '../bytes/chunks.js'
import type { AlignmentFormat } from './layout.js'

/** `BAM\1`, once the BGZF around it is undone. */
export const BAM_SIGNATURE = [0x42, 0x41, 0x4d, 1]

export const isBam = (head: Uint8Array): boolean => startsWith(head, BAM_SIGNATURE)

/** A FASTQ title may look like a header line, but is followed by a line of letters, or by an empty one and `+`. */
const HEADER_LINE = /^@[A-Za-z]{2}\t(?![^\n]*\n(?:[A-Za-z.*-]+[ \t\r]*(?:\n|$)|\s*\+))/

/** QNAME, FLAG, RNAME, POS, MAPQ and the start of a CIGAR. */
const ALIGNMENT_LINE = /^[^\t\n@>][^\t\n]*\t\d+\t[^\t\n]+\t\d+\t\d+\t(?:\*\t|\d+[MIDNSHP=X])/

export const isSam = (opening: string): boolean => HEADER_LINE.test(opening) || ALIGNMENT_LINE.test(opening)

/** The format that a name such as `out.bam` or `out.sam.gz` stands for. */
export const alignmentFormatOfName = (name: string): AlignmentFormat | undefined =>
  /\.(sam|bam)(?:\.(?:gz|gzip|bgzf?|zstd?))?$/.exec(name.toLowerCase())?.[1] as AlignmentFormat | undefined
