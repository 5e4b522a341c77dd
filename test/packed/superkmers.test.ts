import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Dna, findSuperkmers } from '../../src/index.js'
import { reversed, windowsOf } from '../support/sequences.js'
import { complemented } from './support.js'

const found = (text, options) =>
  Array.from(findSuperkmers(text, options), ({ start, end, minimizer }) => [start, end, String(minimizer)])

test('the worked example', () => {
  expect(found('ACGTTGCATGGATCC', { k: 7, m: 3 })).toEqual([
    [0, 9, 'AAC'],
    [3, 12, 'ATG'],
    [6, 15, 'ATC'],
  ])
})

test('super-k-mers are the longest runs of windows of bases with one minimizer', () => {
  const bases = fc.string({ unit: fc.constantFrom(...'ACGTacgu'), maxLength: 90, size: 'max' })
  const texts = fc.array(bases, { maxLength: 3 }).map((runs) => runs.join('N'))
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 32 }), fc.integer({ min: 1, max: 12 }), (text, m, extra) => {
      const k = m + extra
      const expected = []
      windowsOf(text.toUpperCase().replaceAll('U', 'T'), k).forEach((window, start) => {
        if (window.includes('N')) return
        const [least] = [window, reversed(complemented(window, Dna))]
          .flatMap((strand) => windowsOf(strand, m))
          .sort()
        const last = expected.at(-1)
        if (last?.[1] === start + k - 1 && last[2] === least) last[1]++
        else expected.push([start, start + k, least])
      })
      expect(found(text, { k, m })).toEqual(expected)
    }),
  )
})

test('m is two fifths of k unless given, and always below it', () => {
  expect([31, 2, 100].map((k) => found('A'.repeat(100), { k })[0][2].length)).toEqual([13, 1, 32])
  expect(() => findSuperkmers('ACGT', { k: 5, m: 5 })).toThrow('m must be a whole number from 1 to 4')
})
