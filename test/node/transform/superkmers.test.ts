import { expect, test } from 'vitest'
import { findSuperkmers } from '../../../src/index.js'
import { writeSuperkmers } from '../../../src/node/index.js'
import { seededLetters } from '../../support/random.js'
import { run } from './support.js'

const cut = (input, options) => run(writeSuperkmers, input, options)

test("each is a record with its place and minimizer, and without its parent's qualities and attributes", async () => {
  const written = await cut(`@r count=3;\nACGTTGCATGGATCC\n+\n${'I'.repeat(15)}\n@short\nAC\n+\nII\n`, {
    k: 7,
    m: 3,
  })
  const record = (start, end, letters, minimizer, value) =>
    `>r_superkmer_${start}_${end} {"end":${end},"k":7,"m":3,"minimizer_seq":"${minimizer}",` +
    `"minimizer_value":${value},"parent_id":"r","start":${start}}\n${letters}\n`
  expect(written).toBe(
    record(0, 9, 'ACGTTGCAT', 'aac', 1) +
      record(3, 12, 'TTGCATGGA', 'atg', 14) +
      record(6, 15, 'CATGGATCC', 'atc', 13),
  )
})

test.each([26, 32])('a minimizer of %i bases and an awkward id survive as JSON', async (m) => {
  const sequence = seededLetters(300)
  const records = JSON.parse(await cut(`>a"\\b\n${sequence}\n`, { k: 40, m, format: 'json' }))
  const valueOf = (letters) =>
    [...letters].reduce((sum, letter) => sum * 4n + BigInt('ACGT'.indexOf(letter)), 0n)
  expect(
    records.map(({ annotations: each }) => [
      each.parent_id,
      each.start,
      each.minimizer_seq,
      BigInt(each.minimizer_value),
    ]),
  ).toEqual(
    Array.from(findSuperkmers(sequence, { k: 40, m }), ({ start, minimizer }) => [
      'a"\\b',
      start,
      String(minimizer).toLowerCase(),
      valueOf(String(minimizer)),
    ]),
  )
})

test('a record whose output leaves in several parts keeps every window once', async () => {
  const sequence = seededLetters(100_000)
  const lines = (await cut(`>a\n${sequence}\n`, { k: 9, m: 5 }))
    .split('\n')
    .filter((line) => /^[ACGT]/.test(line))
  expect(lines.map((line, index) => (index === 0 ? line : line.slice(8))).join('') === sequence).toBe(true)
})
