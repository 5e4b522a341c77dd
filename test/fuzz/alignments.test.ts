import { ok } from 'node:assert'
import { ListTag } from '../../src/format/alignment/list-tag.js'
import { ByteWriter } from '../../src/format/bytes/byte-writer.js'
import { bytesOf, convert, HEADER, read, RECORDS } from '../format/alignment/samples.js'
import { fuzz, mustSucceed } from './harness.js'

const LINES = RECORDS.split(/(?<=\n)/)
const SAM = [
  ...LINES.map((line) => HEADER + line),
  RECORDS.replaceAll(/\b(one|two)\t/g, '*\t'),
  `${HEADER}@PG\tID:a\n${LINES[0].trim()}\tkm:Z:AC\tCG:B:I,144\n`,
]
const BAM = await Promise.all(SAM.map((text) => convert(text, 'bam')))

const rawRecords = async (bytes) => (await read(bytes, { alignments: 'stored' })).map(({ raw }) => raw)

const checker =
  (format, other) =>
  async (bytes, { below }) => {
    await read(bytes, { inputFormat: format, size: 1 + below(bytes.length + 1) })
    const records = await rawRecords(await convert(bytes, format))
    if (records.length === 0) return
    for (const record of records) {
      const out = new ByteWriter()
      out.write(bytesOf(record))
      new ListTag('km', format).set(out, 0, new Set(['GG']))
    }
    // A header is passed on unchecked, so its first line may not show that it is SAM.
    const converted = Buffer.concat([
      Buffer.from(other === 'sam' ? '@CO\t\n' : ''),
      await convert(bytes, other),
    ])
    ok(
      (await mustSucceed(() => read(converted, { alignments: 'stored', inputFormat: other }))).length ===
        records.length,
      'records were lost',
    )
  }

const WORDS = [
  '\t*',
  '\t=',
  '\tkm:Z:',
  '\tkm:i:1',
  ':B:f,',
  ':H:',
  '@SQ\tSN:',
  '@PG\tID:',
  '268435455N',
  '0M',
]
fuzz('SAM', { percent: 9, seeds: SAM, words: WORDS }, checker('sam', 'bam'))
fuzz('BAM', { percent: 3, seeds: BAM, words: ['kmZ', 'CGBI', 'XXB'] }, checker('bam', 'sam'))
fuzz('BAM of unchanged length', { percent: 6, seeds: BAM, keepsLength: true }, checker('bam', 'sam'))
