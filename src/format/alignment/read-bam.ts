import { PolymericError } from '../../error.js'
import { BATCH_BYTES, Field, NO_QUALITY, type RecordBatch } from '../batch.js'
import { SPACE } from '../bytes/ascii.js'
import type { Chunks } from '../bytes/chunks.js'
import { int32At, uint16At, uint32At } from '../bytes/integers.js'
import { Lookahead } from '../bytes/lookahead.js'
import { cutShort, damaged } from '../damage.js'
import type { BatchOptions } from '../read.js'
import { ALIGNMENT_LIMITS, located, malformed, tooLarge } from './fault.js'
import { Bam, cigarStartOf, recordEndOf, sequenceLengthOf, SIZE_BYTES, tagsStartOf } from './layout.js'
import { decodeBases, decodeQualities } from './letters.js'
import { AlignmentRows } from './rows.js'
import { BAM_SIGNATURE } from './signatures.js'

/** Takes the header: the text, then each reference's name and length. Every claimed size is checked first. */
async function readHeader(
  input: Lookahead,
  file: string,
): Promise<{ header: Uint8Array; references: number }> {
  async function need(length: number): Promise<void> {
    if (length > ALIGNMENT_LIMITS.headerBytes) throw tooLarge('header', { file })
    if (!(await input.fill(length))) throw cutShort('BAM', file)
  }
  let end = BAM_SIGNATURE.length + SIZE_BYTES
  await need(end)
  end += uint32At(input.bytes, end - SIZE_BYTES) + SIZE_BYTES
  await need(end)
  const references = uint32At(input.bytes, end - SIZE_BYTES)
  if (references > ALIGNMENT_LIMITS.references) {
    const reason = `the header claims ${references} references, and the limit is ${ALIGNMENT_LIMITS.references}`
    throw new PolymericError('limit_exceeded', reason, { file })
  }
  for (let left = references; left > 0; left--) {
    if (input.length < end + SIZE_BYTES) await need(end + SIZE_BYTES)
    end += SIZE_BYTES + uint32At(input.bytes, end) + SIZE_BYTES
    if (input.length < end) await need(end)
    if (input.bytes[end - SIZE_BYTES - 1] !== 0) throw damaged('BAM', file, "a reference's name has no end")
  }
  const header = input.bytes.slice(0, end)
  input.skip(end)
  return { header, references }
}

function checkRecord(bam: Uint8Array, record: number, end: number, references: number): void {
  if (end - record < Bam.name || sequenceLengthOf(bam, record) < 0 || tagsStartOf(bam, record) > end) {
    throw malformed('the fields of this BAM record take more room than the record has')
  }
  const own = int32At(bam, record + Bam.referenceId)
  const mate = int32At(bam, record + Bam.mateReferenceId)
  if (Math.min(own, mate) < -1 || Math.max(own, mate) >= references) {
    throw malformed(`this BAM record lies on a reference that is not among the header's ${references}`)
  }
}

function nameEndOf(bam: Uint8Array, record: number): number {
  const limit = cigarStartOf(bam, record)
  let end = record + Bam.name
  while (end < limit && bam[end]! >= SPACE) end++
  if (end < limit && bam[end] === 0) return end
  throw malformed('the name of this BAM record has no end, or holds a control character')
}

function addRecord(rows: AlignmentRows, bam: Uint8Array, record: number, end: number): void {
  const flag = uint16At(bam, record + Bam.flag)
  if (!rows.wants(flag)) return
  const { row, out } = rows
  row[Field.rawStart] = record
  row[Field.rawEnd] = end
  row[Field.titleStart] = record + Bam.name
  row[Field.titleEnd] = nameEndOf(bam, record)
  row[Field.sequenceStart] = out.length
  decodeBases(out, bam, record)
  row[Field.sequenceEnd] = row[Field.qualityStart] = out.length
  if (!decodeQualities(out, bam, record)) row[Field.qualityStart] = NO_QUALITY
  rows.add(flag)
}

/** Whole records, about a batch's worth, that are yet to be skipped. None at the end of the input. */
async function nextRecords(input: Lookahead, file: string, record: number): Promise<Uint8Array> {
  await input.fill(BATCH_BYTES)
  if (input.length === 0) return input.bytes
  const first = input.length < SIZE_BYTES ? SIZE_BYTES : recordEndOf(input.bytes, 0)
  if (first > ALIGNMENT_LIMITS.recordBytes) throw tooLarge('record', { file, record })
  if (!(await input.fill(first))) throw cutShort('BAM', file)
  const { bytes } = input
  const limit = Math.min(bytes.length, BATCH_BYTES)
  let end = first
  while (end + SIZE_BYTES <= limit && recordEndOf(bytes, end) <= limit) end = recordEndOf(bytes, end)
  return bytes.subarray(0, end)
}

/** Reads BAM whose BGZF is already undone. Tags are not looked into until a record is written. */
export async function* readBam(
  chunks: Chunks,
  { file, alignments }: BatchOptions,
): AsyncGenerator<RecordBatch> {
  const input = new Lookahead(chunks)
  const rows = new AlignmentRows('bam', file, alignments === 'stored')
  let record = 1

  function batchOf(bam: Uint8Array, references: number): RecordBatch {
    rows.begin(bam)
    try {
      for (let at = 0, end; at < bam.length; at = end, record++) {
        end = recordEndOf(bam, at)
        checkRecord(bam, at, end, references)
        addRecord(rows, bam, at, end)
      }
    } catch (error) {
      throw located(error, { file, record })
    }
    input.skip(bam.length)
    return rows.batch(0)
  }

  try {
    const { header, references } = await readHeader(input, file)
    yield { ...batchOf(await nextRecords(input, file, record), references), header }
    for (let bam; (bam = await nextRecords(input, file, record)).length > 0;) yield batchOf(bam, references)
  } finally {
    await input.close()
  }
}
