import { randomDna } from 'polymeric'
import { expect, test } from 'vitest'
import { thrown } from '../support/errors.js'

const letters = (options) => [...randomDna(options)].map(String)

test('makes exactly as many strands and letters as asked', () => {
  expect(letters({ count: 3, length: 5 })).toEqual(Array(3).fill(expect.stringMatching(/^[atgc]{5}$/)))
  expect(letters({ count: 0, length: 5 })).toEqual([])
  expect(letters({ count: 2, length: 0 })).toEqual(['', ''])
})

test('a seed fixes the letters for ever, however they are cut', () => {
  expect(letters({ count: 2, length: 20, seed: 7 })).toMatchInlineSnapshot(`
    [
      "ttagatgaactccggtctcg",
      "taagtgtccgcttgctaagt",
    ]
  `)
  expect(letters({ count: 10, length: 7, seed: 7 }).join('')).toBe(
    letters({ count: 1, length: 70, seed: 7 })[0],
  )
})

test('other seeds, and no seed, give other letters', () => {
  const seeds = [0, 1, -1, 2 ** 32, 2 ** 32 + 1, Number.MAX_SAFE_INTEGER, undefined, undefined]
  const starts = seeds.map((seed) => letters({ count: 1, length: 32, seed })[0])
  expect(new Set(starts).size).toBe(seeds.length)
})

test('all words of three letters are about equally common', () => {
  const counts = new Map()
  for (const word of letters({ count: 64_000, length: 3, seed: 0 }))
    counts.set(word, (counts.get(word) ?? 0) + 1)
  const chiSquared = [...counts.values()].reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)
  expect(counts.size).toBe(64)
  // The 99.9th percentile for 63 degrees of freedom.
  expect(chiSquared).toBeLessThan(103.4)
})

test.each([{ count: -1, length: 1 }, { count: 1 }, { count: 1, length: 1, seed: 0.5 }])(
  'refuses %j at once',
  (options) => {
    expect(() => randomDna(options)).toThrow(thrown('invalid_argument'))
  },
)
