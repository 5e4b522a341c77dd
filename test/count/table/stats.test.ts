import { expect, test } from 'vitest'
import { poolSpectrum } from '../../../src/count/table/stats.js'

const spectrum = [
  [1, 2],
  [2, 1],
  [3, 1],
  [6, 1],
]
const pooled = (...input) => Array.from(poolSpectrum(...input), (row) => row.join(' ')).join(';')

test.each([
  [{}, '1 2;2 1;3 1;6 1'],
  [{ high: 2 }, '1 2;2 1;3 2'],
  [{ low: 3 }, '2 3;3 1;6 1'],
  [{ step: 2, high: 4, includeEmpty: true }, '0 2;2 2;4 0;6 1'],
  [{ includeEmpty: true }, '0 0;1 2;2 1;3 1;4 0;5 0;6 1'],
])('the buckets %j are those of jellyfish histo', (buckets, expected) => {
  expect(pooled(spectrum, buckets)).toBe(expected)
})

test('high counts are pooled only on request', () => {
  expect(pooled([[69998, 1]])).toBe('69998 1')
  expect(pooled([[69998, 1]], { high: 10000 })).toBe('10001 1')
})

test('a high below the low is refused', () => {
  expect(() => pooled(spectrum, { low: 3, high: 2 })).toThrow('high must be a whole number of at least 3')
})
