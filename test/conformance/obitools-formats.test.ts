import { readFileSync } from 'node:fs'
import { formatRecords } from 'polymeric'
import { readRecords } from 'polymeric/node'
import { expect, test } from 'vitest'
import { conformanceFile } from '../support/conformance.js'
import { plain } from '../support/records.js'

const path = (name) => conformanceFile('obitools', name.includes('/') ? name : `formats/${name}`)
const read = (name, options?) => readRecords(path(name), options).toArray()
const parse = async (name) => (await read(name)).map(plain)

test.each([
  ['sample.gb', { normalize: 'json' }, 'sample_gb.fasta'],
  ['sample.embl', { normalize: 'json' }, 'sample_embl.fasta'],
  ['input_rna.fasta', { uToT: true, normalize: 'json' }, 'output_dna.fasta'],
  ['two_sequences_obi4.fasta', { format: 'json' }, 'json_example.json'],
  ['json_example.fastq', { format: 'json' }, 'json_example_qual.json'],
  ['wolf/wolf_assembled_no_singleton.fasta', { normalize: 'json' }, 'wolf/wolf_assembled_no_singleton.fasta'],
])('%s with %j is %s', async (input, options, expected) => {
  expect(formatRecords(await read(input, options), options)).toBe(readFileSync(path(expected), 'utf8'))
})

test('OBI titles say what their JSON twins say', async () => {
  const records = await parse('two_sequences_obi2.fasta')
  expect(records).toEqual(await parse('two_sequences_obi4.fasta'))
  expect(records[0].obicleandb_trusted).toBe(Number('2.2137847111025621e-13'))
})

test('the OBI FASTQ has one good record, then one with too few qualities', async () => {
  const records = readRecords(path('two_sequences_obi2.fastq'))[Symbol.asyncIterator]()
  const twins = readRecords(path('two_sequences_obi4.fastq'))[Symbol.asyncIterator]()
  expect(plain((await records.next()).value)).toEqual(plain((await twins.next()).value))
  await twins.return()
  await expect(records.next()).rejects.toMatchObject({ _tag: 'malformed_input' })
})

test('two_sequences.csv', async () => {
  const [a, b] = await parse('two_sequences_obi4.fasta')
  expect(await parse('two_sequences.csv')).toMatchObject([
    { id: a.id, sequence: a.sequence, count: 1, taxid: '62275', scientific_name: 'NA' },
    { id: b.id, sequence: b.sequence, count: 2, taxid: '9606', scientific_name: 'NA' },
  ])
})

test('reads_qualities.csv', async () => {
  const records = await read('reads_qualities.csv')
  expect(records.map((record) => [record.id, record.sequence.length, ...new Set(record.scores())])).toEqual([
    ['seq001', 60, 40],
    ['seq002', 60, 41],
    ['seq003', 58, 42],
  ])
})

test('constructed.ecopcr', async () => {
  const records = await parse('constructed.ecopcr')
  expect(
    records.map((r) => [r.id, r.sequence.length, r.strand, r.forward_mismatch, r.superkingdom_name]),
  ).toEqual([
    ['AB061527', 100, 'D', 0, 'Eukaryota'],
    ['AL355887', 100, 'R', 1, 'Eukaryota'],
    ['AL355887_1', 100, 'D', 0, 'Eukaryota'],
  ])
})
