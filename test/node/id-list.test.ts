import { gzipSync } from 'node:zlib'
import { readIdList } from 'polymeric/node'
import { expect, test } from 'vitest'
import { scratch } from '../support/scratch.js'

async function read(contents) {
  const warnings = []
  const ids = await readIdList(scratch().write('ids.txt', contents), {
    onWarning: (message) => warnings.push(message),
  })
  return { ids, warnings }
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
    expect(await read(`a1\n${line}\n${line}\n`)).toEqual({
      ids: ['a1', line, line],
      warnings: [expect.stringMatching(/ids.txt, line 2: .* may match no record/)],
    })
  },
)

test('an empty list draws a warning', async () => {
  expect(await read('\n')).toEqual({ ids: [], warnings: [expect.stringContaining('holds no id')] })
})

test('a spreadsheet is refused', () => expect(read('PK\x03\x04')).rejects.toThrow('not a list of ids'))
