import { Field, fieldOf, type RecordBatch } from '../batch.js'
import { NEWLINE } from '../bytes/ascii.js'
import type { ByteWriter } from '../bytes/byte-writer.js'
import { bamToSam } from './bam-to-sam.js'
import { type AlignmentHeader, referencesOf } from './header.js'
import type { AlignmentFormat } from './layout.js'
import { SamToBam } from './sam-to-bam.js'

type Convert = (out: ByteWriter, bytes: Uint8Array, start: number, end: number) => void

function converter(header: AlignmentHeader, format: AlignmentFormat): Convert {
  if (header.format === format) {
    return (out, bytes, start, end) => {
      out.write(bytes, start, end)
      if (format === 'sam' && bytes[end - 1] !== NEWLINE) out.byte(NEWLINE)
    }
  }
  const references = referencesOf(header)
  if (format === 'sam') return (out, bytes, start) => bamToSam(out, bytes, start, references)
  const encoder = new SamToBam(references)
  return (out, bytes, start, end) => encoder.write(out, bytes, start, end)
}

/**
 * Writes the records of one SAM or BAM input in either format: in its own, byte for byte. It keeps nothing
 * between records, so each thread can have one. What it writes follows `encodeHeader`'s bytes.
 */
export class AlignmentWriter {
  readonly #convert: Convert

  constructor(header: AlignmentHeader, format: AlignmentFormat) {
    this.#convert = converter(header, format)
  }

  /** What it throws has no location yet. */
  write(out: ByteWriter, batch: RecordBatch, index: number): void {
    this.#convert(
      out,
      batch.bytes,
      fieldOf(batch, index, Field.rawStart),
      fieldOf(batch, index, Field.rawEnd),
    )
  }
}
