import { gzipSync } from 'node:zlib'
import { Filter } from 'polymeric'
import { readIdFilter } from 'polymeric/node'
import { expect, test } from 'vitest'
import { record } from '../support/filters.js'
import { scratch } from '../support/scratch.js'

/** Which of the `candidates` the list holds. */
async function read(contents, candidates = ['a', 'a1', 'b2', '#b2']) {
  const warnings = []
  const filter = await readIdFilter(scratch().write('ids.txt', contents), {
    onWarning: (message) => warnings.push(message),
  })
  const isListed = await Filter.toPredicate(filter)
  return { ids: candidates.filter((id) => isListed(record({ id }))), warnings }
}

test.each([
  ['blank lines and blanks', '\n a1\t\n\n#b2 \n'],
  ['a byte-order mark and CRLF', '\ufeffa1\r\n#b2'],
  ['CR alone', 'a1\r#b2\r'],
  ['UTF-16', Buffer.from('\ufeffa1\r\n#b2\r\n', 'utf16le')],
  ['gzip', gzipSync('a1\n#b2\n')],
])('a list is read with %s', async (_, contents) => {
  expect(await read(contents)).toEqual({ ids: ['a1', '#b2'], warnings: [] })
})

test.each(['>b2', '@b2', '"b2"', 'b2 a read', 'b2,'])(
  '%s is kept as it is, with one warning',
  async (line) => {
    expect(await read(`a1\n${line}\n${line}\n`, ['a1', 'b2', line])).toEqual({
      ids: ['a1', line],
      warnings: [expect.stringMatching(/ids.txt, line 2: .* may match no record/)],
    })
  },
)

test('an empty list draws a warning', async () => {
  expect(await read('\n')).toEqual({ ids: [], warnings: [expect.stringContaining('holds no id')] })
})

test('a spreadsheet is refused', () => expect(read('PK\x03\x04')).rejects.toThrow('not a list of ids'))

test('accents are read in either code page, and lines across chunks are whole', async () => {
  const many = Array.from({ length: 50_000 }, (_, n) => `read:${n}`)
  for (const encoding of ['utf8', 'latin1']) {
    const { ids } = await read(Buffer.from([...many, 'Zürich'].join('\n'), encoding), [
      ...many,
      'Zürich',
      'read:',
    ])
    expect(ids).toEqual([...many, 'Zürich'])
  }
})
