// The names that the library is built around, used through the entry points.
import { gzipSync } from 'node:zlib'
import {
  Alphabets,
  AminoAcid,
  Convertible,
  countKmers,
  dna,
  DnaStrand,
  Iupac,
  Kmer,
  KmerTable,
  orThrow,
  Polymer,
  RnaStrand,
} from 'polymeric'
import { countFiles, readRecords } from 'polymeric/node'
import { expect, test } from 'vitest'
import { leftOf } from './support/errors.js'
import { seededLetters } from './support/random.js'
import { scratch } from './support/scratch.js'
import { fasta, fastq } from './support/sequences.js'

const read = DnaStrand.make('ttagccgt', { label: 'a label' })

test('a strand is made, validated and cut', () => {
  expect(read).toMatchObject({ sequence: 'ttagccgt', length: 8, label: 'a label', valid: false })
  expect(dna('ACGT').valid).toBe(true)
  expect(Polymer.isValid(read, Alphabets.dna.common)).toBe(true)
  expect(Polymer.isValid(Iupac.make('ARN'), Alphabets.dna.withN)).toBe(false)
  expect(orThrow(Polymer.validate(read, Alphabets.dna.common))).toMatchObject({
    alphabet: Alphabets.dna.common,
    valid: true,
  })
  expect(orThrow(Polymer.kmers(read, 2))).toMatchObject({
    chunks: ['tt', 'ag', 'cc', 'gt'],
    data: { label: 'a label' },
  })
})

test('a strand is converted, but a part-codon is not dropped unasked', () => {
  const conversion = Convertible.translation(2)
  expect(orThrow(Polymer.convert(read, RnaStrand)).sequence).toBe('uuagccgu')
  expect(leftOf(Polymer.convert(read, AminoAcid, { conversion }))._tag).toBe('seq_len_mismatch')
  expect(orThrow(Polymer.convert(dna('ATGTGA'), AminoAcid, { conversion })).sequence).toBe('MW')
})

test('a k-mer has its first base in the lowest bits', () => {
  const kmer = orThrow(Kmer.parse('CT'))
  expect(Kmer.toBigInt(kmer)).toBe(13n)
  expect([kmer, Kmer.canonical(kmer), Kmer.reverseComplement(kmer)].map(Kmer.toString)).toEqual([
    'CT',
    'AG',
    'AG',
  ])
  expect(Kmer.Ord.compare(orThrow(Kmer.parse('TA')), kmer)).toBe(-1)
})

test('a table is canonical, and iterates in colex order', () => {
  const table = countKmers([read], { k: 3 })
  expect([table.get('TAA'), table.size, table.total]).toEqual([1, 6, 6])
  expect(Array.from(table, ([kmer]) => Kmer.toString(kmer)).join(' ')).toBe('TAA CTA GCC AGC ACG CCG')
})

test('files give the same table, and their records', async () => {
  const files = scratch()
  const letters = seededLetters(100)
  const table = await countFiles([files.write('reads.fq.gz', gzipSync(fastq([letters])))], { k: 31 })
  expect(KmerTable.toText(table)).toBe(KmerTable.toText(countKmers([letters], { k: 31 })))
  expect(table.total).toBe(70)
  const ids = []
  for await (const record of readRecords(files.write('genome.fa', fasta({ one: 'AC', 'two b': 'GT' }))))
    ids.push(record.id)
  expect(ids).toEqual(['one', 'two'])
})
