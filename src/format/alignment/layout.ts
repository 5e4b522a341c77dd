// What the SAM specification (SAMv1) fixes, in its own names.
import { int32At, uint16At, uint32At } from '../bytes/integers.js'

/**
 * The formats of alignments: SAM is text, and BAM the same in binary.
 *
 * @category Alignments
 */
export type AlignmentFormat = 'sam' | 'bam'

export const ALIGNMENT_FORMATS: readonly AlignmentFormat[] = ['sam', 'bam']

export const Flag = { unmapped: 0x4, reverse: 0x10, secondary: 0x100, supplementary: 0x800 } as const

export const MAX_FLAG = 0xffff
export const MAX_INT32 = 2 ** 31 - 1

/** The columns that every line of SAM has. */
export const SAM_COLUMNS = 11

/** `*` stands for a missing value. */
export const STAR = 0x2a
export const HEADER_MARK = 0x40
export const COLON = 0x3a
export const EQUALS = 0x3d

/** Offsets in a BAM record, which starts with the size of its rest. */
export const Bam = {
  referenceId: 4,
  position: 8,
  nameLength: 12,
  mappingQuality: 13,
  bin: 14,
  cigarLength: 16,
  flag: 18,
  sequenceLength: 20,
  mateReferenceId: 24,
  matePosition: 28,
  templateLength: 32,
  name: 36,
} as const

export const SIZE_BYTES = 4

/** In the order of their 4-bit codes. */
export const BAM_BASES = '=ACMGRSVTWYHKDBN'
export const CIGAR_OPERATIONS = 'MIDNSHP=X'
export const SOFT_CLIP = 4
export const SKIP = 3

/** Fills the qualities of a BAM record that has none. */
export const MISSING_QUALITY = 0xff

/** Holds a CIGAR too long for a BAM record's 16-bit count. */
export const LONG_CIGAR_TAG = 'CG'

export const recordEndOf = (bam: Uint8Array, record: number): number =>
  record + SIZE_BYTES + uint32At(bam, record)

export const cigarStartOf = (bam: Uint8Array, record: number): number =>
  record + Bam.name + bam[record + Bam.nameLength]!

export const basesStartOf = (bam: Uint8Array, record: number): number =>
  cigarStartOf(bam, record) + 4 * uint16At(bam, record + Bam.cigarLength)

export const sequenceLengthOf = (bam: Uint8Array, record: number): number =>
  int32At(bam, record + Bam.sequenceLength)

export const qualitiesStartOf = (bam: Uint8Array, record: number): number =>
  basesStartOf(bam, record) + Math.ceil(sequenceLengthOf(bam, record) / 2)

export const tagsStartOf = (bam: Uint8Array, record: number): number =>
  qualitiesStartOf(bam, record) + sequenceLengthOf(bam, record)
