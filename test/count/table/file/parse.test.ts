import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { KmerTable, orThrow } from 'polymeric'
import { describe, expect, test } from 'vitest'
import { shapeOf } from '../../../../src/count/shape.js'
import { accessTo, parseTable } from '../../../../src/count/table/file/parse.js'
import { tableTrailer } from '../../../../src/count/table/file/serialize.js'
import { storedOf } from '../../../../src/count/table/value.js'
import { checksumOf } from '../../../../src/kernel/table.js'
import { seededNumbers } from '../../../support/random.js'
import { anyRows, randomRows, rowsIn, tableFrom, tagThrownBy } from '../model.js'

const shape = shapeOf({ k: 21, strand: 'forward', extensions: true })
const table = tableFrom(
  shape,
  [
    ['A'.repeat(21), 70000, 0x11],
    ['AAAAACGTACGTACGTACGTA', 1, 0],
    ['T'.repeat(21), 2, 0x88],
  ],
  { tags: { sample: 'x' } },
)
const bytes = KmerTable.toBytes(table)
const refusalOf = (damaged) => KmerTable.fromBytes(damaged).left

test('a table survives its bytes', () => {
  fc.assert(
    fc.property(
      anyRows,
      fc.dictionary(fc.oneof(fc.string(), fc.constant('__proto__')), fc.string({ unit: 'binary' })),
      ({ shape, rows }, tags) => {
        const original = tableFrom(shape, rows, { tags })
        const copy = orThrow(KmerTable.fromBytes(KmerTable.toBytes(original)))
        expect(rowsIn(copy).join(' ')).toBe(rows.join(' '))
        expect({ ...copy, tags: Object.entries(copy.tags).sort() }).toEqual({
          ...original,
          tags: Object.entries(tags).sort(),
        })
      },
    ),
    { numRuns: 30 },
  )
})

test('a tag that is no text is refused before it can spoil a file', () => {
  expect(() => KmerTable.toBytes(KmerTable.withTags(table, { depth: 30 }))).toThrow(
    "the tag 'depth' must be a string",
  )
})

test('every cut is seen from the trailer alone', () => {
  for (let length = 1; length < bytes.length; length++)
    expect(() => parseTable(accessTo(bytes.subarray(0, length)))).toThrow('cut short')
  expect(refusalOf(new Uint8Array()).message).toBe('not a .kmers table: it is empty')
})

test('every changed byte is seen', () => {
  for (let at = 0; at < bytes.length; at++)
    for (const bit of [0x01, 0x80])
      expect(refusalOf(bytes.with(at, bytes[at] ^ bit))?.message).toMatch(/damaged|version/)
})

test('two files run together, or one with a piece cut out, are refused', () => {
  expect(refusalOf(Buffer.concat([bytes, bytes])).message).toMatch('not as long as its trailer says')
  expect(refusalOf(Buffer.concat([bytes.subarray(0, 30), bytes.subarray(31)]))._tag).toBe('damaged_file')
})

test('a newer version, another kind of file and an unexpected k say so', () => {
  expect(refusalOf(bytes.with(8, 2))).toMatchObject({
    _tag: 'unsupported_version',
    message: expect.stringContaining('version 2, newer'),
  })
  expect(refusalOf(Buffer.from('>a\nACGT\n')).message).toMatch('must be counted first')
  expect(KmerTable.fromBytes(bytes, { k: 31 }).left.message).toBe("the table's k is 21, not 31")
})

describe('a forged file, with right checksums', () => {
  const { rows, spectrum } = storedOf(table)
  const body = bytes.subarray(0, 16 + rows[0].byteLength + rows[1].byteLength)

  test.each([
    ['a huge number of k-mers', { rows: [{ ...rows[0], distinct: 2 ** 50 }, rows[1]] }],
    ['a huge slice', { rows: [{ ...rows[0], distinct: 2 ** 45, byteLength: 2 ** 48 }, rows[1]] }],
    ['a negative size', { rows: [{ ...rows[0], byteLength: -1 }, rows[1]] }],
    ['slices out of order', { rows: [rows[1], rows[0]] }],
    ['a slice out of range', { rows: [rows[0], { ...rows[1], slice: 1024 }] }],
    ['a spectrum out of order', { spectrum: [...spectrum].reverse() }],
    ['a range that is no range', { range: ['0', 1024] }],
  ])('is refused at once for %s', (_, claims) => {
    const forged = Buffer.concat([body, tableTrailer(shape, { rows, spectrum, ...claims })])
    expect(tagThrownBy(() => parseTable(accessTo(forged)))).toBe('damaged_file')
  })

  test.each([9, 31, 47])(
    'gives an error or a sorted table, whatever its first block holds, at k = %i',
    (k) => {
      const random = seededNumbers(k)
      const forward = shapeOf({ k, strand: 'forward' })
      const rows = randomRows(shapeOf({ k: k - 5, strand: 'forward' }), k, 60).map(([kmer, count]) => [
        `GGGGG${kmer}`,
        count,
      ])
      const original = Buffer.from(KmerTable.toBytes(tableFrom(forward, rows)))
      const length = original.readUInt16LE(24)
      let refused = 0
      for (let round = 0; round < 400; round++) {
        const forged = Buffer.from(original)
        forged[24 + random(round % 2 ? 8 : length - 8)] = random(256)
        forged.writeBigUInt64LE(checksumOf(forged.subarray(24, 16 + length)), 16)
        const result = KmerTable.fromBytes(forged)
        refused += Number(result._tag === 'Left')
        const kmers = result.right ? rowsIn(result.right).map(([kmer]) => kmer) : []
        expect(kmers.join()).toBe([...new Set(kmers)].sort().join())
      }
      expect(refused).toBeGreaterThan(150)
    },
  )
})

// These files were written once and must never be written again.
test.each(['dna-31', 'dna-40-extensions', 'protein-5'])('the version 1 file %s still opens', (name) => {
  const fixture = (suffix) =>
    readFileSync(new URL(`../../../fixtures/version-1/${name}${suffix}`, import.meta.url))
  const old = orThrow(KmerTable.fromBytes(fixture('.kmers')))
  const digest = createHash('sha256').update(KmerTable.toText(old)).digest('hex')
  expect({ ...old, stats: KmerTable.stats(old), digest }).toEqual(JSON.parse(fixture('.json')))
})
