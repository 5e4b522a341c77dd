import { describe, expect, test } from 'vitest'
import { bytesOf, convert, HEADER, LONG_CIGAR, read, RECORDS, sam } from './samples.js'

const BAM = await convert(HEADER + RECORDS, 'bam')
const BAM_HEADER_BYTES = (await convert(HEADER, 'bam')).length
const brief = (rows) => rows.map(({ id, sequence, quality }) => [id, sequence, quality])

describe.each([
  ['sam', bytesOf(HEADER + RECORDS)],
  ['bam', BAM],
])('%s', (format, bytes) => {
  test.each([1, 13, 65536])('gives every record as stored, in chunks of %i', async (size) => {
    const rows = await read(bytes, { size, alignments: 'stored' })
    expect(rows).toHaveLength(11)
    expect(brief(rows.slice(0, 5))).toEqual([
      ['pair', 'ACGTACGTN', 'IIIIHHHH!'],
      ['pair', 'AACCG', 'ABCD~'],
      ['far', 'RYK', undefined],
      ['second', '', undefined],
      ['part', '=GG', 'FFG'],
    ])
    expect(bytes.toString('latin1').endsWith(rows.map(({ raw }) => raw).join(''))).toBe(true)
  })

  test('by default gives each read once, as it was sequenced', async () => {
    expect(brief((await read(bytes)).slice(0, 4))).toEqual([
      ['pair', 'ACGTACGTN', 'IIIIHHHH!'],
      ['pair', 'CGGTT', '~DCBA'],
      ['far', 'RYK', undefined],
      ['lost', 'MRSVWYHKDBN', '###########'],
    ])
  })

  test('reads many batches, and records larger than one', async () => {
    const large = sam(`large 4 * 0 0 * * 0 0 ${'ACG'.repeat(300_000)} *`)
    const text = HEADER + RECORDS.repeat(800) + large + LONG_CIGAR + RECORDS
    const rows = await read(await convert(text, format), { alignments: 'stored' })
    expect(rows).toHaveLength(801 * 11 + 2)
    expect(rows.slice(8800, 8803).map(({ sequence }) => sequence.length)).toEqual([900_000, 40_001, 9])
  })

  test('reads a header alone, and one larger than a batch', async () => {
    expect(await read(await convert(HEADER, format))).toEqual([])
    const references = Array.from({ length: 30_000 }, (_, n) => sam(`@SQ SN:contig${n} LN:100`)).join('')
    expect(await read(await convert(references + HEADER + RECORDS, format))).toHaveLength(9)
  })

  test('is refused by name where FASTQ is demanded', async () => {
    const looks = `not FASTQ: it looks like ${format.toUpperCase()}`
    await expect(read(bytes, { inputFormat: 'fastq' })).rejects.toThrow(looks)
  })
})

describe('SAM', () => {
  const text = HEADER + RECORDS

  test.each([
    ['no header', RECORDS],
    ['an odd first header line', text.replace('VN:', '|N:')],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR alone', text.replaceAll('\n', '\r')],
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['blank lines', `\n${text.replaceAll('\n', '\n \n')}`],
    ['trailing tabs', text.replaceAll('\n', '\t\n')],
    ['a space after the qualities', text.replace('ABCD~', 'ABCD~ ')],
    ['no last newline', text.slice(0, -1)],
  ])('with %s reads as the clean file does', async (_, input) => {
    expect(brief(await read(input))).toEqual(brief(await read(text)))
  })

  test('is not confused with FASTQ whose title looks like a header line', async () => {
    expect(brief(await read('@CO\tBC:Z:AC\nACG\n+\nIII\n'))).toEqual([['CO\tBC:Z:AC', 'ACG', 'III']])
  })

  test.each([
    ['r 0 one 1 0 1M * 0 0 A', 'a SAM record has 11 or more columns between tabs, and this line has 10'],
    ['r 0 one 1 0 2M * 0 0 AC I', 'SEQ has 2 letters and QUAL has 1'],
    ['r 0 one 1 0 2M * 0 0 * II', 'SEQ has 0 letters and QUAL has 2'],
    ['r 0x4 one 1 0 1M * 0 0 A I', "FLAG must be a whole number from 0 to 65535, not '0x4'"],
    ['@SQ SN:late LN:1', 'a header line follows the records'],
  ])('names the line and the fault of %j', async (line, reason) => {
    await expect(read(`${HEADER}${RECORDS.repeat(700)}\n${sam(line)}`)).rejects.toMatchObject({
      _tag: 'malformed_input',
      message: expect.stringContaining(`in, line ${4 + 7700 + 2}: ${reason}`),
    })
  })
})

describe('BAM', () => {
  const changed = (at, value) => {
    const bytes = Buffer.from(BAM)
    bytes.writeInt32LE(value, at)
    return bytes
  }
  const referencesAt = 8 + BAM.readInt32LE(4)

  test('cut anywhere but between records is an error', async () => {
    const ends = new Set([BAM_HEADER_BYTES])
    for (let at = BAM_HEADER_BYTES; at < BAM.length;) ends.add((at += 4 + BAM.readInt32LE(at)))
    for (let at = 4; at < BAM.length; at++) {
      if (!ends.has(at)) await expect(read(BAM.subarray(0, at))).rejects.toThrow('the BAM data is cut short')
    }
  })

  test.each([
    ['text', 4, 'header may be at most 256 MiB'],
    ['list of references', referencesAt, 'references, and the limit is 10000000'],
    ["reference's name", referencesAt + 4, 'header may be at most 256 MiB'],
    ['record', BAM_HEADER_BYTES, 'record 1: a SAM or BAM record may be at most 512 MiB'],
  ])('a huge or negative size of its %s is refused at once', async (_, at, reason) => {
    for (const size of [2 ** 31 - 1, -5]) await expect(read(changed(at, size))).rejects.toThrow(reason)
  })

  test.each([
    [0, 3, 'take more room than the record has'],
    [20, 10_000, 'take more room than the record has'],
    [20, -1, 'take more room than the record has'],
    [4, 2, "not among the header's 2"],
    [24, -2, "not among the header's 2"],
    [36, 0x410a4141, 'holds a control character'],
  ])('a record with offset %i set to %i is malformed', async (offset, value, reason) => {
    await expect(read(changed(BAM_HEADER_BYTES + offset, value))).rejects.toMatchObject({
      _tag: 'malformed_input',
      record: 1,
      reason: expect.stringContaining(reason),
    })
  })

  test('that has a carriage return and no line feed is not taken for old Mac text', async () => {
    const record = (await convert(sam('r 4 * 0 13 * * 0 0 AC ..'), 'bam')).subarray(-41)
    const bytes = Buffer.concat([Buffer.from('BAM\x01\0\0\0\0\0\0\0\0'), record])
    expect(brief(await read(bytes))).toEqual([['r', 'AC', '..']])
  })
})
