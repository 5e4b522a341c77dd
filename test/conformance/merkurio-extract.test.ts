import { describe, expect, it } from 'vitest'
import { scratch } from '../support/scratch.js'
import { data, expectLogs, runWithLogs, text } from './merkurio.js'

const extract = (...flags) => runWithLogs('grep', ...flags)

describe("MerKurio's cases of extraction", () => {
  it.each([
    [1, 'simple.fasta', ['-F', 'ACG'], 'simple', 'fasta'],
    [2, 'simple.fasta', ['-F', 'ACG', '-v'], 'simple-inv', 'fasta'],
    [3, 'fixed-width.faa', ['-F', 'DKAT'], 'fixed-width', 'faa'],
  ])('%i: %s %j', (_, input, flags, name, extension) => {
    const run = extract(data(`input/${input}`), ...flags)
    expect(run.stdout).toBe(text(data(`extract/${name}.extracted.${extension}`)))
    expectLogs(run, `extract/${name}`)
  })

  it('4: keeps a pair if either mate has a hit', () => {
    const { path } = scratch()
    const mates = [data('input/paired-1.fastq'), '--mate', data('input/paired-2.fastq')]
    const run = extract(
      ...mates,
      '-F',
      'CTT',
      '--strand',
      'forward',
      '-o',
      path('1'),
      '--mate-output',
      path('2'),
    )
    for (const mate of ['1', '2'])
      expect(text(path(mate))).toBe(text(data(`extract/paired_${mate}.extracted.fastq`)))
    expectLogs(run, 'extract/paired')
  })

  it.each(['', '.gz', '.bz2', '.xz'])('8: reads sample.fasta%s', (suffix) => {
    const run = extract(data(`input/sample.fasta${suffix}`), '-F', 'AAC', '--strand', 'forward')
    expect(run.stdout.match(/^>/gm)).toHaveLength(2)
    expect(run.json().summary_statistics).toMatchObject({
      number_of_records_searched: 2,
      number_of_characters_searched: 1795,
      number_of_matches: 19,
    })
  })

  const withList = (name, strand) =>
    extract(
      data('input/sample.fasta'),
      '-f',
      data(`patterns/${name}`),
      '--file-kind',
      'literal',
      '--strand',
      strand,
    )

  it('9: finds some of 40 patterns', () => {
    const forward = withList('kmers-many-40.txt', 'forward').json()
    const second = text(data('input/sample.fasta')).match(/(?<=^>).*/gm)[1]
    expect(forward.summary_statistics).toMatchObject({ number_of_matches: 5, number_of_patterns_found: 4 })
    expect(forward.matching_records.map((row) => row.record_id)).toEqual(Array(5).fill(second))
    expect(withList('kmers-many-40.txt', 'both').json().summary_statistics).toMatchObject({
      number_of_matches: 8,
      number_of_patterns_found: 7,
      number_of_patterns_searched: 80,
    })
  })

  const patternsOf = (name, strand) => Object.keys(withList(name, strand).json().pattern_hit_counts)
  const [P, Q, R] = ['A'.repeat(32), 'AAAATTGCATGAATATTGTAGATCAAAGCACA', 'CTCCGAAGAAGTTGCTGTTCTTGATGGTTATT']

  it.each([
    ['kmers.txt', [P, Q, R]],
    ['kmers.fasta', [P, Q, R]],
    ['kmers-messy.txt', ['A'.repeat(28), R, 'TTGCATGAATATTGTA']],
  ])('reads the list %s', (name, patterns) => {
    expect(patternsOf(name, 'forward')).toEqual(patterns)
  })

  it('adds reverse complements, among them the canonical forms, and drops repeats', () => {
    const both = patternsOf('kmers.txt', 'both')
    expect(both).toHaveLength(6)
    expect(both).toEqual(expect.arrayContaining([P, Q, 'AATAACCATCAAGAACAGCAACTTCTTCGGAG']))
    expect(patternsOf('kmers-duplicates.txt', 'both')).toHaveLength(4)
  })

  it('refuses an empty list', () => {
    const { status, stderr } = withList('kmers-empty.txt', 'both')
    expect([status, stderr]).toEqual([1, expect.stringContaining('no pattern')])
  })
})
