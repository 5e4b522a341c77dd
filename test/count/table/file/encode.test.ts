import fc from 'fast-check'
import { expect, test } from 'vitest'
import { shapeOf } from '../../../../src/count/shape.js'
import { checksumOf } from '../../../../src/kernel/table.js'
import { randomText, seededNumbers } from '../../../support/random.js'
import { anyRows, rowsOf, sorted, storedOf } from '../model.js'

const sliceBytes = (stored) =>
  stored.rows.map((row) => {
    const bytes = Buffer.alloc(row.byteLength)
    stored.source.read(row.slice, 0, bytes)
    return bytes.toString('hex')
  })

test('decoding gives back what was encoded', () => {
  fc.assert(
    fc.property(anyRows, ({ shape, rows }) => {
      const stored = storedOf(shape, rows)
      expect(rowsOf(stored).join(' ')).toBe(rows.join(' '))
      const sum = (field) => stored.rows.reduce((total, row) => total + row[field], 0)
      expect(sum('total')).toBe(rows.reduce((total, row) => total + row[1], 0))
      expect(sum('unique')).toBe(rows.filter((row) => row[1] === 1).length)
    }),
  )
})

test.each([13, 31, 40])(
  'the bytes of a long slice do not depend on how it was handed over, at k = %i',
  (k) => {
    const shape = shapeOf({ k, strand: 'forward' })
    const random = seededNumbers(k)
    const rows = sorted(
      Array.from({ length: 11000 }, () => [`CCCCC${randomText(random, k - 5)}`, 1 + random(300)]),
    )
    const whole = storedOf(shape, rows)
    expect(sliceBytes(storedOf(shape, rows, { step: 777 }))).toEqual(sliceBytes(whole))
    expect(rowsOf(whole).join(' ')).toBe(rows.join(' '))
  },
)

test('the largest exact count survives', () => {
  const rows = [['ACG', Number.MAX_SAFE_INTEGER]]
  expect(rowsOf(storedOf(shapeOf({ k: 3 }), rows))).toEqual(rows)
})

test.each([
  ['', 0xef46db3751d8e999n],
  ['abc', 0x44bc2cf5ad770999n],
  ['Nobody inspects the spammish repetition', 0xfbcea83c8a378bf1n],
])('the checksum of %j is its XXH64', (text, expected) => {
  expect(checksumOf(Buffer.from(text))).toBe(expected)
})
