import fc from 'fast-check'
import { expect, it } from 'vitest'
import { distinctStems, safeStem } from '../../../src/search/report/file-names.js'

it.each([
  ["Primer contig 5'", 'Primer-contig-5'],
  ['../../etc', '_._.._etc'],
  ['a\\b:c*?\n', 'a_b_c___'],
  ['-rf', '_rf'],
  ['NUL.txt', '_NUL.txt'],
  ['', '_'],
  ['β-globin.', 'β-globin_'],
  ['é'.repeat(500), 'é'.repeat(100)],
])('makes %j safe', (name, stem) => {
  expect(safeStem(name)).toBe(stem)
})

it('numbers repeats, but takes no name that another has by right', () => {
  expect(distinctStems(['a', 'A', 'a-2', 'a', 'é', 'E\u0301'])).toEqual([
    'a',
    'A-3',
    'a-2',
    'a-4',
    'é',
    'E\u0301-2',
  ])
})

it('gives names that differ even where case does not count', () => {
  const name = fc.string({ unit: fc.constantFrom('a', 'A', '-2', '-3', '/', '.', ' '), maxLength: 3 })
  fc.assert(
    fc.property(fc.array(name, { maxLength: 60, size: 'max' }), (names) => {
      const stems = distinctStems(names.map(safeStem))
      expect(new Set(stems.map((stem) => stem.toLowerCase())).size).toBe(names.length)
      for (const stem of stems) expect(stem).toMatch(/^\w[\w.-]*$/)
    }),
  )
})
