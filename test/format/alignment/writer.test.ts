import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatFloat } from '../../../src/format/alignment/numbers.js'
import { alignmentFormatOfName } from '../../../src/format/alignment/signatures.js'
import { convert, HEADER, LONG_CIGAR, read, RECORDS, sam, withoutPrograms } from './samples.js'

const throughBam = async (text) => withoutPrograms(await convert(await convert(text, 'bam'), 'sam'))
async function bamRecord(line) {
  const [{ raw }] = await read(await convert(HEADER + line, 'bam'), { alignments: 'stored' })
  return Buffer.from(raw, 'latin1')
}
const programsOf = (bytes) => bytes.toString().match(/^@PG\t.*/gm)

test('SAM comes back from BAM unchanged', async () => {
  const text = HEADER + RECORDS + LONG_CIGAR + sam('caf\xe9 4 * 0 0 * * 0 0 A 5 CO:Z:\xfc')
  expect(await throughBam(text)).toBe(text)
})

test('a BAM record is laid out as the specification says', async () => {
  const record = await bamRecord(sam('r 83 two 17 30 1S2M = 3 -16 ACG !+I NM:i:300'))
  const fixed = '34000000 01000000 10000000 02 1e 4912 0200 5300 03000000 01000000 02000000 f0ffffff'
  expect(record.toString('hex')).toBe(
    `${fixed} 7200 14000000 20000000 1240 000a28 4e4d53 2c01`.replaceAll(' ', ''),
  )
})

test.each([
  ['4 * 0 0 *', 4680],
  ['0 one 16384 0 1M', 4681],
  ['0 one 16385 0 1M', 4682],
  ['0 one 16384 0 2M', 585],
  ['4 one 16384 0 2M', 4681],
  ['0 one 1 0 1M200000N1M', 73],
  ['0 one 67108864 0 2M', 0],
])('the alignment %s is in bin %i', async (columns, bin) => {
  expect((await bamRecord(sam(`r ${columns} * 0 0 * *`))).readUInt16LE(14)).toBe(bin)
})

test('a long CIGAR goes into the CG tag, behind one that clips the read', async () => {
  const record = await bamRecord(LONG_CIGAR)
  expect(record.readUInt16LE(16)).toBe(2)
  expect([record.readUInt32LE(41), record.readUInt32LE(45)]).toEqual([40_001 * 16 + 4, 80_001 * 16 + 3])
  expect(record.readUInt32LE(record.indexOf('CGBI') + 4)).toBe(80_001)
})

test('letters and qualities of any length come back', async () => {
  const pairs = fc.array(
    fc.tuple(fc.constantFrom(...'=ACMGRSVTWYHKDBN'), fc.integer({ min: 33, max: 126 })),
    { minLength: 2 },
  )
  await fc.assert(
    fc.asyncProperty(pairs, async (read) => {
      const qualities = String.fromCharCode(...read.map(([, code]) => code))
      const line = `${sam('r 4 * 0 0 * * 0 0').trim()}\t${read.map(([letter]) => letter).join('')}\t${qualities}\n`
      expect(await throughBam(line)).toBe(line)
    }),
  )
})

test.each([1, 2, 3, 4, 8])('a quality out of range is seen at position %i', async (at) => {
  const line = (qualities) => sam(`r 4 * 0 0 * * 0 0 AAAAAAAAA ${qualities}`)
  const withLetter = (letter) => '!'.repeat(at) + letter + '!'.repeat(8 - at)
  for (const letter of '\x1f\x7f\xff')
    await expect(convert(line(withLetter(letter)), 'bam')).rejects.toThrow('is no quality')
  const bam = await convert(line('!!!!!!!!!'), 'bam')
  for (const score of [94, 127, 222, 255]) {
    bam[bam.length - 9 + at] = score
    expect(withoutPrograms(await convert(bam, 'sam'))).toBe(line(withLetter('~')))
  }
})

test('BAM has no lower case, no U and no other letters', async () => {
  const line = (letters) => sam(`r 4 * 0 0 * * 0 0 ${letters} *`)
  expect(await throughBam(line('acgUu.X\xdf'))).toBe(line('ACGTTNNN'))
})

test('in its own format a record leaves byte for byte, and the last gains its newline', async () => {
  const odd = sam('r 4 nowhere 00 0 9M * 0 0 acgu * XX:i:007').replace('\n', '\r\n')
  expect(withoutPrograms(await convert(odd + RECORDS.slice(0, -1), 'sam'))).toBe(odd + RECORDS)
})

test('a float is spelled so that it reads back', () => {
  fc.assert(
    fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) =>
      Object.is(Math.fround(Number(formatFloat(value))), value),
    ),
  )
  expect([Math.PI, 1e6, 1234567, 1e-45].map(Math.fround).map(formatFloat)).toEqual([
    '3.1415927',
    '1e+06',
    '1234567',
    '1.4013e-45',
  ])
})

test.each([
  ['r 0 three 1 0 1M * 0 0 A I', "BAM needs an @SQ line for the reference 'three'"],
  ['r 0 one 1 0 1M on 0 0 A I', "BAM needs an @SQ line for the reference 'on'"],
  ['r 0 one -1 0 1M * 0 0 A I', "POS must be a whole number from 0 to 2147483647, not '-1'"],
  ['r 0 one 1 256 1M * 0 0 A I', 'MAPQ must be a whole number from 0 to 255'],
  ['r 0 one 1 0 1M * 0 1e3 A I', 'TLEN must be a whole number'],
  ['r 0 one 1 0 2M * 0 0 A I', 'the CIGAR covers 2 letters and SEQ has 1'],
  ['r 0 one 1 0 1Q * 0 0 A I', "'1Q' is no CIGAR"],
  ['r 0 one 1 0 1M1 * 0 0 A I', "'1M1' is no CIGAR"],
  ['r 0 one 1 0 M * 0 0 A I', "'M' is no CIGAR"],
  ['r 0 one 1 0 268435456N * 0 0 * *', 'too long for BAM'],
  ['r 0 one 1 0 3M * 0 0 ACG I_I', "QUAL holds ' '"],
  [`${'r'.repeat(255)} 4 * 0 0 * * 0 0 A I`, 'QNAME must be at most 254'],
  ['r 4 * 0 0 * * 0 0 A I NM=1', "'NM=1' is no tag"],
  ...[
    'i:4294967296',
    'i:',
    'i:1.5',
    'A:ab',
    'f:x',
    'H:ABC',
    'B:c,128',
    'B:c,',
    'B:c1',
    'B:',
    'Q:1',
    'Z:\0',
  ].map((value) => [
    `r 4 * 0 0 * * 0 0 A I XX:${value}`,
    `the tag 'XX:${value}' has an unknown type, or a value`,
  ]),
])('%j cannot become BAM', async (line, reason) => {
  await expect(convert(HEADER + sam(line), 'bam')).rejects.toMatchObject({
    _tag: 'malformed_input',
    line: 5,
    reason: expect.stringContaining(reason),
  })
})

test.each([
  ['XXZa-b', 'XXZa\tb', 'holds a tab or a line end'],
  ['XXZa-b', 'XX?a-b', 'is of no known type'],
  ['a-b\0', 'a-bc', 'runs past the end of its record'],
  ['name\0', '@ame\0', 'the name starts with @'],
  ['@CO', '#CO', 'does not start with @'],
  ['two\0', 't\no\0', "a reference's name"],
])('BAM with %j changed to %j cannot become SAM', async (from, to, reason) => {
  const bam = await convert(HEADER + sam('name 4 * 0 0 * * 0 0 A I XX:Z:a-b'), 'bam')
  await expect(convert(bam.toString('latin1').replace(from, to), 'sam')).rejects.toThrow(reason)
})

describe('the header', () => {
  test('gains a program line with an ID of its own, which follows the last program', async () => {
    const header = sam('@PG ID:sort PP:bwa', '@PG ID:bwa')
    const added = programsOf(await convert(await convert(header, 'bam'), 'sam')).slice(2)
    expect(added.map((line) => line.split('\t').slice(1, 4))).toEqual([
      ['ID:polymeric', 'PN:polymeric', 'PP:sort'],
      ['ID:polymeric.1', 'PN:polymeric', 'PP:polymeric'],
    ])
  })

  test("gains @SQ lines from BAM's own list if its text has none, and loses its padding", async () => {
    const bam = 'BAM\x01\x08\0\0\0@CO\tx\0\0\0\x01\0\0\0\x02\0\0\0c\0\x09\0\0\0'
    expect(withoutPrograms(await convert(bam, 'sam'))).toBe(sam('@CO x', '@SQ SN:c LN:9'))
  })

  test.each([
    ['@SQ LN:5', 'has no name'],
    ['@SQ SN:a', 'needs a length'],
    ['@SQ SN:a LN:2147483648', 'needs a length'],
    ['@SQ SN:two LN:5', 'has the same name'],
  ])('with %j cannot become BAM', async (line, reason) => {
    await expect(convert(HEADER + sam(line), 'bam')).rejects.toThrow(new RegExp(`line 5: .*${reason}`))
  })
})

test('a name tells the format', () => {
  const names = ['a.sam', 'A.BAM', 'a.sam.gz', 'a.sam.fq', 'sam']
  expect(names.map(alignmentFormatOfName)).toEqual(['sam', 'bam', 'sam', undefined, undefined])
})
