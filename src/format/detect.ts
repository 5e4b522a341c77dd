import { isSam } from './alignment/signatures.js'
import type { RecordFormat } from './batch.js'
import { decodeLatin1 } from './bytes/encoding.js'
import { HEAD_BYTES } from './bytes/text.js'
import { isCsv, isEcoPcr, isEmbl, isGenBank } from './flat/signatures.js'

/** An input's first bytes as text, one character for each, from the first that is not blank. */
export function openingOf(head: Uint8Array): string {
  const start = Math.max(
    0,
    head.findIndex((byte) => byte !== 0x20 && (byte < 0x09 || byte > 0x0d)),
  )
  return decodeLatin1(head.subarray(start, start + HEAD_BYTES)).trimStart()
}

/** Tried in order. */
const SIGNS: readonly (readonly [RecordFormat, (opening: string) => boolean])[] = [
  ['fasta', (opening) => /^(?:;.*[\r\n]\s*)*>/.test(opening)],
  ['bam', (opening) => opening.startsWith('BAM\x01')],
  ['sam', isSam],
  ['fastq', (opening) => opening.startsWith('@')],
  ['ecopcr', isEcoPcr],
  ['genbank', isGenBank],
  ['embl', isEmbl],
  ['csv', isCsv],
  // Nothing but comments, as far as can be seen; several semicolons on a line are a table's.
  ['fasta', (opening) => /^(?!;.*;)(?:;.*(?:[\r\n]\s*|$))*$/.test(opening)],
]

export const detectFormat = (opening: string): RecordFormat | undefined =>
  SIGNS.find(([, fits]) => fits(opening))?.[0]

const BINARY = /[\0-\x08\x0e-\x1a]/

export const isBinary = (opening: string): boolean => BINARY.test(opening)

/** What is given in place of sequences by mistake. Tried in order. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^PK\x03\x04/, 'a zip archive or a spreadsheet (.xlsx, .ods); unpack it, or save it as CSV'],
  [/^\xd0\xcf\x11\xe0/, 'an Excel spreadsheet or a Word document; save it as CSV or plain text'],
  [/^\{\\rtf/, 'rich text (RTF); save it as plain text'],
  [/^<(?:!doctype\s+html|html|head|body)/i, 'an HTML page, as a failed download leaves'],
  [/^</, 'XML or HTML'],
  [/^%PDF/, 'a PDF document'],
  [/^CRAM/, 'CRAM; convert it to BAM with samtools'],
  [/^.?(?:poly)?kmers/i, 'a .kmers table'],
  [/^[^]{257}ustar/, 'a tar archive; unpack it'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer; fetch the file itself'],
  [/^##fileformat=VCF/, 'VCF'],
  [BINARY, 'binary data'],
  [/^# ecoPCR version/m, 'the first version of ecoPCR; give ecopcr as the input format'],
  [/^[[{]/, 'JSON'],
  [/^[A-Za-z*-]+\s*(?:\n|$)/, "a bare sequence; put a title line such as '>name' before it"],
  [/^[^\n]*[,;\t]/, 'a spreadsheet or table without a sequence column in its first row'],
]

export const describeOpening = (opening: string): string =>
  LOOKALIKES.find(([sign]) => sign.test(opening))?.[1] ?? 'plain text'
