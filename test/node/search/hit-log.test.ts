import { Filter, Query } from 'polymeric'
import { describe, expect, it } from 'vitest'
import { fasta } from '../../support/sequences.js'
import { workplace } from './support.js'

const READS = fasta({ 'a one': 'ACGTacgt', b: 'TTTT', c: 'TCACGTTT' })

async function logs(options, reads = READS) {
  const { search, path, read } = workplace()
  await search(reads, { hits: [path('hits.txt'), path('hits.json')], ...options })
  return { text: read('hits.txt').replaceAll(path('in'), 'in'), json: JSON.parse(read('hits.json')) }
}

describe('our own log', () => {
  const queries = [Query.motif('ACGTT', { name: 'near', mismatches: 1 }), Query.motif('GGGG')]

  it('lists each hit, then the totals', async () => {
    const { text, json } = await logs({ queries, filter: Filter.id('a') })
    expect(text.split('\n')).toEqual([
      'file\trecord\tquery\tstrand\tstart\tend\terrors\tmatch',
      'in\ta\tnear\t+\t0\t5\t1\tACGTa',
      'in\ta\tnear\t-\t3\t8\t1\tTacgt',
      '#query\tnear\t2\t1',
      '#query\tGGGG\t0\t0',
      ...['#records\t3', '#letters\t20', '#hits\t2', '#recordsWithHits\t1', '#selected\t1', ''],
    ])
    expect(json.hits[1]).toMatchObject({
      record: 'a',
      query: 'near',
      strand: '-',
      start: 3,
      end: 8,
      errors: 1,
      match: 'Tacgt',
    })
    expect(json.queries[0]).toEqual({ name: 'near', occurrences: 2, records: 1 })
    expect(json.totals).toEqual({ records: 3, letters: 20, hits: 2, recordsWithHits: 1, selected: 1 })
  })

  it('has the same hits when the selection is inverted', async () => {
    const [plain, inverted] = [await logs({ queries }), await logs({ queries, invert: true })]
    expect(inverted.text).toBe(plain.text.replace('#selected\t2', '#selected\t1'))
  })

  it('is valid with no hit', async () => {
    expect((await logs({ queries }, '')).json).toMatchObject({ hits: [], totals: { records: 0 } })
  })

  it("keeps users' text as text", async () => {
    const name = 'a\tb\n"c"\\'
    const { text, json } = await logs(
      { queries: [Query.motif('TTTT', { name })] },
      fasta({ '=1+"é"': 'TTTT' }),
    )
    expect(text.split('\n')[1]).toBe('in\t\\=1+"é"\ta\\tb\\n"c"\\\\\t+\t0\t4\t0\tTTTT')
    expect(json.hits[0]).toMatchObject({ record: '=1+"é"', query: name })
  })

  it('streams a record with more hits than fit in one piece', async () => {
    const { text, json } = await logs({ queries: [Query.literal('AA')] }, fasta({ a: 'A'.repeat(40_001) }))
    expect(text).toContain('\t39999\t40001\t0\tAA\n#query\tAA\t40000\t1\n')
    expect(json.hits.every(({ start }, rank) => start === rank)).toBe(true)
  })
})

describe("MerKurio's log", () => {
  const layout = 'merkurio'

  it('lists a reverse complement as a pattern, and each site once', async () => {
    const queries = ['CGT', 'ACG', 'ACG', 'ACGT'].map((text) => Query.literal(text))
    const provenance = { commandLine: ['x', 'a\nb'], queryFile: 'list.txt' }
    const { text, json } = await logs({ queries, layout, provenance, filter: Filter.id('a') })
    const lines = text.split('\n')
    expect(lines[1]).toMatch(/^#\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d\[.+\]$/)
    expect(lines.slice(3, 5)).toEqual(['#Command line: x a\\nb', '#Searching for 3 patterns '])
    expect(lines.filter((line) => line.startsWith('in\t'))).toEqual(
      ['ACG\t0', 'ACGT\t0', 'CGT\t1', 'ACG\t4', 'ACGT\t4', 'CGT\t5'].map((rest) => `in\ta one\t${rest}`),
    )
    expect(text).toContain(
      '#Number of patterns found: 3/3 (100.00 %)\n#Pattern\tCount\n#ACG\t1\n#ACGT\t1\n#CGT\t1\n',
    )
    expect(json.matching_records[2]).toEqual({
      file: 'in',
      pattern: 'CGT',
      position: '1',
      record_id: 'a one',
    })
    expect(json.pattern_occurrence_counts).toEqual({ ACG: 2, ACGT: 2, CGT: 2 })
    expect(json.meta_information.input_files.kmer_file).toBe('list.txt')
  })

  it('counts the mates apart', async () => {
    const reads = fasta({ 'a/1': 'ACCACC', 'a/2': 'TTTT', 'b/1': 'ACC', 'b/2': 'ACC' })
    const { text, json } = await logs({ queries: [Query.literal('ACC')], layout, interleaved: true }, reads)
    expect(text).toContain('#Total number of hits in file 1: 3\n#Total number of hits in file 2: 1\n')
    expect(json.paired_end_reads_statistics).toMatchObject({
      number_of_distinct_records_with_a_hit_in_file_1: 2,
      number_of_extracted_records: 4,
    })
  })

  it('has no place for a set of k-mers', async () => {
    await expect(logs({ queries: [Query.kmers('ACGT', { k: 3 })], layout })).rejects.toThrow(/set of k-mers/)
  })
})
