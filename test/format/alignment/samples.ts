import { encodeHeader, headerOf } from '../../../src/format/alignment/header.js'
import { qualityOf, rawOf, sequenceOf, titleOf } from '../../../src/format/batch.js'
import { ByteWriter } from '../../../src/format/bytes/byte-writer.js'
import { readBatches } from '../../../src/format/read.js'
import { AlignmentPrinter } from '../../../src/search/select/alignment-printer.js'
import { lend } from '../../support/streams.js'

/** Lines of SAM, written with spaces for tabs and `_` for spaces. */
export const sam = (...lines) =>
  lines.map((line) => `${line.replaceAll(' ', '\t').replaceAll('_', ' ')}\n`).join('')

export const HEADER = sam(
  '@HD VN:1.6 SO:unsorted',
  '@SQ SN:one LN:2000000000',
  '@SQ SN:two LN:5000',
  '@CO a_remark',
)

/** Every column's odd cases, and every type of tag at the ends of its range. */
export const RECORDS = sam(
  'pair 99 one 100 60 2S3M1I1D2=1X = 300 209 ACGTACGTN IIIIHHHH! NM:i:1 MD:Z:3^A3',
  'pair 147 one 300 60 5M = 100 -209 AACCG ABCD~',
  'far 65 two 1 0 3H2M100N1P1M one 16384 0 RYK *',
  'second 256 one 7 255 4M * 0 0 * *',
  'part 2064 two 9 1 2H3M * 0 0 =GG FFG',
  'lost 4 * 0 0 * * 0 0 MRSVWYHKDBN ###########',
  '* 4 * 0 0 * * 0 0 * *',
  'whole 4 * 0 0 * * 0 0 A 5 a1:i:0 a2:i:255 a3:i:256 a4:i:65536 a5:i:4294967295 a6:i:-1 a7:i:-129 a8:i:-2147483648',
  'text 4 * 0 0 * * 0 0 A 5 b1:A:! b2:Z: b3:Z:two_words,_and_a:colon_ b4:H:1AE301 b5:H:',
  'real 4 * 0 0 * * 0 0 A 5 c1:f:0.1 c2:f:-0 c3:f:1e-05 c4:f:1.5e+20 c5:f:123456 c6:f:-inf c7:f:nan c8:f:0.0001',
  'list 4 * 0 0 * * 0 0 A 5 d1:B:c,-128,127 d2:B:C,0,255 d3:B:s,-32768 d4:B:S,65535 d5:B:i,-2147483648 d6:B:I,4294967295 d7:B:f,0.5,-2 d8:B:C',
)

/** More operations than the CIGAR field of a BAM record can count. */
export const LONG_CIGAR = sam(
  `long 0 one 5 9 ${'1M1D'.repeat(40_000)}1M * 0 0 ${'G'.repeat(40_001)} * NM:i:7`,
)

export const bytesOf = (input) => (typeof input === 'string' ? Buffer.from(input, 'latin1') : input)
const textOf = (bytes) => bytes && Buffer.from(bytes).toString('latin1')

export async function read(input, { size, ...options } = {}) {
  const rows = []
  for await (const batch of readBatches(lend(bytesOf(input), size), { file: 'in', ...options })) {
    for (let index = 0; index < batch.count; index++) {
      const [id, sequence, quality, raw] = [titleOf, sequenceOf, qualityOf, rawOf].map((of) =>
        textOf(of(batch, index)),
      )
      rows.push({ id, sequence, quality, raw })
    }
  }
  return rows
}

/** SAM, or BAM without its BGZF. */
export async function convert(input, format) {
  const out = new ByteWriter()
  let writer
  for await (const batch of readBatches(lend(bytesOf(input)), { file: 'in', alignments: 'stored' })) {
    if (batch.header) {
      out.write(encodeHeader(headerOf(batch), format))
      writer = new AlignmentPrinter({ header: headerOf(batch) }).writerFor(format)
    }
    writer.writeRange(out, batch)
  }
  return Buffer.from(out.view())
}

export const withoutPrograms = (text) => textOf(bytesOf(text)).replace(/^@PG\t.*\n/gm, '')
