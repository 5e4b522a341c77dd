import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { Alphabets } from 'polymeric'
import { validateFiles } from 'polymeric/node'
import { expect, test } from 'vitest'
import { thrown } from '../support/errors.js'
import { scratch } from '../support/scratch.js'

const alphabet = Alphabets.dna.common
const FASTA = '>a first\nACGT\nAC\n\n>b\nACG\nTNx\n>empty\n'

test.each([
  ['plain', FASTA],
  ['CRLF with a byte-order mark', `\ufeff${FASTA.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${FASTA}`, 'utf16le')],
  ['gzip', gzipSync(FASTA)],
])('names the record, position and letter in %s FASTA', async (_, contents) => {
  const file = scratch().write('in', contents)
  expect(await validateFiles(file, { alphabet })).toEqual({
    records: 3,
    letters: 12,
    badRecords: 1,
    badLetters: 2,
    mismatches: [
      { file, line: 5, record: 2, id: 'b', index: 4, symbol: 'N' },
      { file, line: 5, record: 2, id: 'b', index: 5, symbol: 'x' },
    ],
  })
})

test('counts positions through a record that is read in pieces', async () => {
  const run = `${'ACGT'.repeat(25)}\n`.repeat(30_000)
  const file = scratch().write('long.fa', `>short\nA\n>chr\nN\n${run}N\n${run}?\n>last\nAN\n`)
  const { mismatches, ...totals } = await validateFiles(file, { alphabet })
  expect(totals).toEqual({ records: 3, letters: 6_000_006, badRecords: 2, badLetters: 4 })
  expect(mismatches.map(({ id, line, record, index }) => [id, line, record, index])).toEqual([
    ['chr', 3, 2, 0],
    ['chr', 3, 2, 3_000_001],
    ['chr', 3, 2, 6_000_002],
    ['last', 60_007, 3, 1],
  ])
})

test('lists every bad letter to the output, or as many as asked, and keeps the first thousand', async () => {
  const { write, path } = scratch()
  const file = write('in.fq', `@r\n${'N'.repeat(9000)}\n+\n${'I'.repeat(9000)}\n`)
  const listed = async (maxListed) => {
    const report = await validateFiles(file, { alphabet, output: path('out'), maxListed })
    expect([report.badLetters, report.mismatches.length]).toEqual([9000, 1000])
    return readFileSync(path('out'), 'utf8')
  }
  const lines = Array.from({ length: 9000 }, (_, index) => `${file}\tr\t${index}\tN\n`)
  expect(await listed(undefined)).toBe(lines.join(''))
  expect(await listed(2)).toBe(lines.slice(0, 2).join(''))
})

test('spells out a byte that would not show', async () => {
  const { mismatches } = await validateFiles(scratch().write('in.fa', '>a\nAé\n'), { alphabet })
  expect(mismatches.map(({ symbol }) => symbol)).toEqual(['0xC3', '0xA9'])
})

test('rejects a file that cannot be read, and leaves no list', async () => {
  const { write, path, list } = scratch()
  const file = write('in.fq', '@a\nAN\n+\nII\n@b\nAC\n+\nI')
  await expect(validateFiles(file, { alphabet, output: path('out') })).rejects.toThrow(
    thrown('malformed_input'),
  )
  expect(list()).toEqual(['in.fq'])
})

test.each(['', 'Aé', undefined])('refuses the alphabet %j', async (letters) => {
  await expect(validateFiles([], { alphabet: letters })).rejects.toThrow(thrown('invalid_argument'))
})
