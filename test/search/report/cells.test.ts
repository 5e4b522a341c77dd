import fc from 'fast-check'
import { expect, it } from 'vitest'
import { inlineText, isPlainText, jsonText, tsvCell } from '../../../src/search/report/cells.js'

it.each([
  ['a\tb\r\n\x1b', 'a\\tb\\r\\n\\x1b'],
  ['A\\w', 'A\\\\w'],
  ['=SUM(A1)', '\\=SUM(A1)'],
  ['-2+cmd|x', '\\-2+cmd|x'],
  ['#1', '\\#1'],
  ['-35 box', '-35 box'],
])('writes %j as a cell', (text, cell) => {
  expect(tsvCell(text)).toBe(cell)
})

it('copies only bytes that no escaping would change', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary-ascii', maxLength: 4 }), (text) => {
      fc.pre(isPlainText(new TextEncoder().encode(text), 0, text.length))
      expect([tsvCell(text), jsonText(text), inlineText(text)]).toEqual([text, text, text])
    }),
    { numRuns: 1000 },
  )
})
