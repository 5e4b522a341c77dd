import { PolymericError, requireOneOf } from '../../error.js'
import { Field, fieldOf, locationOf, qualityOf, sequenceOf, type RecordBatch } from '../batch.js'
import { NEWLINE, PLUS, SPACE } from '../bytes/ascii.js'
import { HIGHEST_QUALITY, PHRED_OFFSET } from './quality.js'

/**
 * How qualities are spelled: `phred33` is today's, `phred64` that of Illumina 1.3 to 1.7, and `solexa` the
 * log-odds scores of the machines before.
 *
 * @category Records
 */
export type QualityEncoding = 'phred33' | 'phred64' | 'solexa'

export const QUALITY_ENCODINGS: readonly QualityEncoding[] = ['phred33', 'phred64', 'solexa']

const OLD_OFFSET = 64
const OLD_ENCODINGS = {
  phred64: { lowest: 0, toPhred: (score: number) => score },
  solexa: { lowest: -5, toPhred: (score: number) => Math.round(10 * Math.log10(10 ** (score / 10) + 1)) },
}

/** What each letter becomes; 0 if it is out of range. */
function qualityTable(encoding: keyof typeof OLD_ENCODINGS): Uint8Array {
  const { lowest, toPhred } = OLD_ENCODINGS[encoding]
  const table = new Uint8Array(256)
  for (let letter = OLD_OFFSET + lowest; letter <= HIGHEST_QUALITY; letter++) {
    table[letter] = PHRED_OFFSET + toPhred(letter - OLD_OFFSET)
  }
  return table
}

/** Leaves blanks and line ends alone. Gives the first letter that is out of range, or 0. */
function recodeQualities(bytes: Uint8Array, table: Uint8Array): number {
  for (let at = 0; at < bytes.length; at++) {
    const letter = bytes[at]!
    if (table[letter] !== 0) bytes[at] = table[letter]!
    else if (letter > SPACE) return letter
  }
  return 0
}

function replaceUracil(bytes: Uint8Array): void {
  // T comes just before U, in either case.
  for (let at = 0; at < bytes.length; at++) bytes[at]! -= Number((bytes[at]! | 0x20) === 0x75)
}

/**
 * A wrapped field is in its batch twice: joined, and as the lines that it came in, which are what a selection
 * writes. These are the lines, if the field was wrapped.
 */
function wrappedLines(batch: RecordBatch, index: number, field: number): Uint8Array | undefined {
  const end = fieldOf(batch, index, Field.rawEnd)
  const titleEnd = fieldOf(batch, index, Field.titleEnd)
  if (fieldOf(batch, index, field) < end || titleEnd >= end) return undefined
  const lines = batch.bytes.subarray(titleEnd, end)
  if (batch.format !== 'fastq') return batch.format === 'fasta' ? lines : undefined
  const plus = lines.findIndex((byte, at) => byte === PLUS && lines[at - 1] === NEWLINE)
  return field === Field.sequenceStart
    ? lines.subarray(0, plus)
    : lines.subarray(lines.indexOf(NEWLINE, plus))
}

interface Recoding {
  readonly qualityEncoding?: QualityEncoding | undefined
  readonly uToT?: boolean | undefined
}

/** What rewrites a batch in place as the options ask, or nothing if they ask for no change. */
export function recoder({
  qualityEncoding = 'phred33',
  uToT,
}: Recoding): ((batch: RecordBatch) => void) | undefined {
  requireOneOf('qualityEncoding', qualityEncoding, QUALITY_ENCODINGS)
  const table = qualityEncoding === 'phred33' ? undefined : qualityTable(qualityEncoding)
  if (!table && !uToT) return undefined
  return (batch) => {
    for (let index = 0; index < batch.count; index++) {
      if (uToT) {
        replaceUracil(sequenceOf(batch, index))
        const lines = wrappedLines(batch, index, Field.sequenceStart)
        if (lines) replaceUracil(lines)
      }
      const quality = table && qualityOf(batch, index)
      if (!quality) continue
      const bad = recodeQualities(quality, table)
      if (bad) {
        const reason = `'${String.fromCharCode(bad)}' is no ${qualityEncoding} quality; is the input phred33?`
        throw new PolymericError('malformed_input', reason, locationOf(batch, index))
      }
      const lines = wrappedLines(batch, index, Field.qualityStart)
      if (lines) recodeQualities(lines, table)
    }
  }
}
