import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { convertFiles, writeSuperkmers } from '../../src/node/index.js'
import { run } from '../node/transform/support.js'
import { conformanceFile } from '../support/conformance.js'

const obitools = (path) => readFileSync(conformanceFile('obitools', path))

test('the super-k-mers of OBITools’ test sequences', async () => {
  const records = JSON.parse(
    await run(writeSuperkmers, obitools('kmers/test_sequences.fasta'), { k: 15, m: 7, format: 'json' }),
  )
  expect(
    records.map(({ annotations: each }) => [each.start, each.end, each.minimizer_seq, each.minimizer_value]),
  ).toEqual([
    [0, 32, 'acgtacg', 1734],
    [0, 32, 'aaaaccc', 21],
    [0, 32, 'atcgatc', 3469],
  ])
})

test.each([
  ['sample.gb', 'sample_gb.fasta', {}],
  ['sample.embl', 'sample_embl.fasta', {}],
  ['input_rna.fasta', 'output_dna.fasta', { uToT: true }],
  ['input_rna.fasta', 'output_dna.fasta', { to: 'dna' }],
  ['two_sequences_obi4.fasta', 'json_example.json', { format: 'json' }],
  ['json_example.fastq', 'json_example_qual.json', { format: 'json' }],
])('%s converts to %s with %o', async (input, expected, options) => {
  const written = await run(convertFiles, obitools(`formats/${input}`), {
    format: 'fasta',
    normalize: 'json',
    ...options,
  })
  expect(written).toBe(obitools(`formats/${expected}`).toString('latin1'))
})
