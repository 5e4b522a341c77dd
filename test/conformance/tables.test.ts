import { readdirSync, readFileSync } from 'node:fs'
import { countKmers, KmerTable } from 'polymeric'
import { combineTables, countFiles, readRecords, writeTable } from 'polymeric/node'
import { describe, expect, test } from 'vitest'
import { textOf } from '../count/table/model.js'
import { conformanceFile } from '../support/conformance.js'
import { scratch } from '../support/scratch.js'

const linesOf = (text) => text.trimEnd().split('\n').sort()
const linesIn = (path) => linesOf(readFileSync(path, 'utf8'))

describe('kmertools', () => {
  const file = (...parts) => conformanceFile('kmertools', ...parts)

  test.each(['reads.fq', 'reads.fq.gz', 'reads.fa'])(
    'the canonical 15-mers of %s, as codes',
    async (name) => {
      const lines = linesOf(KmerTable.toText(await countFiles(file(name), { k: 15 }), { format: 'numeric' }))
      expect(lines).toHaveLength(116)
      expect(lines).toEqual(linesIn(file('expected_counts.part_0_chunk_0')))
    },
  )

  test.each([
    ['numeric', 'expected_counts_test.counts'],
    ['tsv', 'expected_counts_acgt_test.counts'],
  ])('four partial tables, summed and written as %s', async (format, expected) => {
    const { path } = scratch()
    const shape = { k: 15, alphabet: 'dna' }
    const parts = readdirSync(file('merge'))
    for (const part of parts) {
      const rows = linesIn(file('merge', part)).map((line) => line.split('\t'))
      const entries = rows.map(([code, count]) => [textOf(shape, BigInt(code)), Number(count)])
      await writeTable(KmerTable.fromEntries(entries, shape), path(part))
    }
    await combineTables(parts.map(path), path('sum'), { format })
    expect(linesIn(path('sum'))).toEqual(linesIn(file(expected)))
  })
})

test('obitools: the distinct canonical 21-mers of each record', async () => {
  const sizes = []
  for await (const { sequence } of readRecords(conformanceFile('obitools', 'kmers', 'test_sequences.fasta')))
    sizes.push(countKmers([sequence], { k: 21 }).size)
  expect(sizes).toEqual([2, 6, 2])
})
