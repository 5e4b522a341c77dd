import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { polymeric } from '../support/cli.js'
import { conformanceFile } from '../support/conformance.js'
import { scratch } from '../support/scratch.js'
import { tablesIn } from '../support/sqlite.js'

const READS = conformanceFile('grepq/input/small-copy.fastq.gz')
const contents = (path) => readFileSync(conformanceFile('grepq', path), 'utf8')

function run(command, patterns, ...flags) {
  const database = scratch().path('out.db')
  const queries = ['-f', conformanceFile('grepq/input', patterns), '--strand', 'forward']
  const { status, stdout, stderr } = polymeric([command, ...queries, '--sqlite', database, ...flags, READS])
  expect(status, stderr).toBe(0)
  return { stdout, ...tablesIn(database) }
}

test("a filter run gives grepq's rows", () => {
  const patterns = '16S-iupac-and-predicates.json'
  const { stdout, records, queries } = run('grep', patterns, '--sqlite-top', 3, '--format', 'fastq')
  const expected = contents('derived/sqlite-rows-top3.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(records.map((row) => ({ ...row, sequence: undefined, quality: undefined }))).toEqual(expected)
  expect(records.map((row) => `@${row.header}\n${row.sequence}\n+\n${row.quality}\n`).join('')).toBe(stdout)
  expect(queries).toEqual([[contents(`input/${patterns}`), READS]])
})

test('a summarising run stores every record', () => {
  const { records, queries } = run('tally', '16S-no-iupac.txt')
  expect([records.length, records.filter(({ variants }) => variants.length > 0).length]).toEqual([2500, 53])
  expect(records[0]).not.toHaveProperty('average_quality')
  const lines = contents('input/16S-no-iupac.txt').trim().split('\n')
  expect(queries).toEqual(lines.map((line, row) => [line.trim(), row === 0 ? READS : '']))
})
