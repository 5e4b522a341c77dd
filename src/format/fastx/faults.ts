import { type ErrorLocation, PolymericError } from '../../error.js'
import type { Fault } from '../../kernel/fastx.js'
import { formatBytes, LIMITS } from '../../limits.js'

const showByte = (byte: number): string =>
  byte > 0x20 && byte < 0x7f
    ? `'${String.fromCharCode(byte)}'`
    : `byte 0x${byte.toString(16).padStart(2, '0')}`

const REASONS: Record<Fault, (expected: number, found: number) => string> = {
  noTitle: (expected, found) =>
    `a record should start here with ${showByte(expected)}, not ${showByte(found)}`,
  titleTooLong: () => `a title may be at most ${formatBytes(LIMITS.titleBytes)} long`,
  controlByte: (_, found) => `${showByte(found)} is not text: the file is damaged`,
  titleInSequence: () => "'>' in the middle of a line: were files joined that lack a last newline?",
  fastqInFasta: () => "a line starts with '@': were FASTA and FASTQ files joined?",
  noSeparator: () => "a new record starts before the last one's '+' line and quality",
  qualityLength: (expected, found) =>
    `the quality has length ${found}, but its sequence has length ${expected}`,
  cutShort: () => 'the last record is cut short: the file ends before its quality does',
}

export const faultError = (
  fault: Fault,
  expected: number,
  found: number,
  where: ErrorLocation,
): PolymericError =>
  new PolymericError(
    fault === 'titleTooLong' ? 'limit_exceeded' : 'malformed_input',
    REASONS[fault](expected, found),
    where,
  )
