import { mkdirSync, readdirSync } from 'node:fs'
import { Filter, Query } from 'polymeric'
import { tallyFiles } from 'polymeric/node'
import { describe, expect, it } from 'vitest'
import { fasta } from '../../support/sequences.js'
import { workplace } from './support.js'

const READS = fasta({ a: 'GAACTTGAAT', b: 'ccgaatcc', c: 'ATTC', d: 'CCCC' })
const variants = [{ name: 'usual', sequence: 'GAAT' }]
const queries = [Query.motif('GGGGG', { name: 'absent' }), Query.motif('GAAY', { name: 'P1', variants })]
const set = [Query.kmers(['TTCAAG', 'GGGGT'], { k: 4 })]

const report = async (options, reads = READS) => (await workplace().tally(reads, options)).text

describe('our own tallies', () => {
  it.each([
    [{}, 'absent\t0\t0\nP1\t4\t3\n'],
    [{ minOccurrences: 1 }, 'P1\t4\t3\n'],
    [{ queries: [queries[1], queries[1]], strand: 'forward' }, 'P1\t3\t2\nP1\t3\t2\n'],
    [{ filter: Filter.length({ max: 8 }), minOccurrences: 1 }, 'P1\t2\t2\n'],
    [{ first: 1 }, 'absent\t0\t0\nP1\t2\t1\n'],
    [{ by: 'variant' }, 'P1\tGAAT\tusual\t2\nP1\tGAAC\t\t1\n'],
    [{ by: 'variant', top: 1 }, 'P1\tGAAT\tusual\t2\n'],
    [{ queries: set, by: 'kmer' }, 'TTCA\t1\t1\nTCAA\t1\t1\nCAAG\t1\t1\nGGGG\t1\t1\nGGGT\t0\t0\n'],
    [
      { queries: set, by: 'kmer', positions: true, first: 1, minOccurrences: 1 },
      'TTCA\t1\t1\t0:5-\nTCAA\t1\t1\t0:4-\nCAAG\t1\t1\t0:3-\n',
    ],
  ])('%# as TSV', async (options, expected) => {
    expect(await report({ queries, ...options })).toBe(expected)
  })

  it('are the same in JSON as in the result', async () => {
    const { text, rows, selected } = await workplace().tally(READS, { queries, format: 'json' })
    expect(JSON.parse(text)).toEqual({ records: 4, letters: 26, rows })
    expect([rows[1], selected]).toEqual([{ name: 'P1', occurrences: 4, records: 3 }, 3])
  })

  it('stop with the record that completes the matches', async () => {
    const { records, rows } = await workplace().tally(READS, { queries, maxMatches: 2 })
    expect([records, rows[1].records, rows[1].occurrences]).toEqual([2, 2, 3])
  })

  it('keep inputs apart, or add them up', async () => {
    const { write, path, read } = workplace()
    const inputs = [write('x.fa', fasta({ a: 'CCCCC' })), write('y.fa', fasta({ a: 'GGGGGG' }))]
    const byFile = await tallyFiles(inputs, {
      queries: queries.slice(0, 1),
      by: 'file',
      perInput: path('out'),
    })
    expect(byFile.rows).toEqual(
      inputs.map((file, i) => ({ file, name: 'absent', occurrences: i + 1, records: 1 })),
    )
    expect(read('out/y.fa.tsv')).toBe('absent\t2\t1\n')
    const byKmer = await tallyFiles(inputs, { queries: set, by: 'kmer', minOccurrences: 1 })
    expect([...byKmer.rows]).toEqual([{ kmer: 'GGGG', occurrences: 5, records: 2 }])
    await expect(tallyFiles(inputs, { queries: set, by: 'kmer', positions: true })).rejects.toThrow(
      /one input/,
    )
  })

  it.each([
    [{ queries: undefined }, /no query/],
    [{ by: 'kmer' }, /needs a set of k-mers/],
    [{ top: 2 }, /by variant/],
    [{ positions: true }, /by k-mer/],
    [{ names: true }, /grepq/],
    [{ layout: 'grepq', by: 'file' }, /is for a tally by query/],
    [{ layout: 'back_to_sequences', queries: set, format: 'json' }, /no JSON form/],
    [{ layout: 'tallyman' }, /32-mers/],
  ])('refuse what they cannot honour (%#)', async (options, cause) => {
    const { tally, list } = workplace()
    await expect(tally(READS, { queries, ...options })).rejects.toThrow(cause)
    expect(list()).toEqual(['in'])
  })
})

describe("other programs' layouts", () => {
  it.each([
    [{}, 'TGAA 1\nTCAA 1\nCAAG 1\nCCCC 1\nACCC 0\n'],
    [{ strand: 'forward' }, 'TTCA 0\nTCAA 0\nCAAG 0\nGGGG 0\nGGGT 0\n'],
    [
      { positions: true },
      'TGAA (0,5,true) \nTCAA (0,4,false) \nCAAG (0,3,false) \nCCCC (3,0,true) \nACCC \n',
    ],
    [
      { positions: true, strand: 'reverse', minOccurrences: 1, first: 1 },
      'TTCA (0,1,true) \nTCAA (0,2,true) \nCAAG (0,3,true) \n',
    ],
  ])('back_to_sequences, with %j', async (options, expected) => {
    expect(await report({ queries: set, layout: 'back_to_sequences', ...options })).toBe(expected)
  })

  const all = [Query.motif('CCCC'), ...queries]
  const titled = { title: 'demo', queries: all, predicates: {} }

  it.each([
    [{ queries: all }, 'GAA[CT]: 3\nCCCC: 1\n'],
    [{ queries: titled }, 'CCCC: 1\nGAAY: 3\n'],
    [
      { queries: titled, names: true },
      'Regex Set Name: demo\nCCCC (CCCC): 1\nabsent (GGGGG): 0\nP1 (GAAY): 3\n',
    ],
    [
      { queries: { ...titled, queries: queries.slice(1) }, format: 'json', first: 1 },
      '{"regexSet":{"regex":[{"regexCount":1,"regexName":"P1","regexString":"GAAY","variants":' +
        '[{"count":1,"variant":"GAAC","variantName":null}]}],"regexSetName":"demo"}}',
    ],
  ])('grepq (%#)', async (options, expected) => {
    expect(await report({ layout: 'grepq', ...options })).toBe(expected)
  })

  it('tallyman, with inputs that share a name', async () => {
    const { write, path, read } = workplace()
    mkdirSync(path('other'))
    const inputs = [write('x.fa', fasta({ a: 'U'.repeat(33), b: 'T' })), write('other/x.fa', READS)]
    const texts = {
      t: 'T'.repeat(32),
      again: 't'.repeat(32),
      g: 'G'.repeat(32),
      n: 'N'.repeat(32),
      short: 'T',
    }
    const junctions = Object.entries(texts).map(([name, text]) => Query.motif(text, { name }))
    const warnings = []
    const onWarning = (message) => warnings.push(message.split(' ')[0])
    await tallyFiles(inputs, { queries: junctions, layout: 'tallyman', perInput: path('out'), onWarning })
    expect(Object.fromEntries(readdirSync(path('out')).map((name) => [name, read(`out/${name}`)]))).toEqual({
      'x.fa.txt': `File: ${inputs[0]}\nt\t2\n`,
      'x.fa.count': '2\n',
      'x.fa-2.txt': `File: ${inputs[1]}\n`,
      'x.fa-2.count': '4\n',
    })
    expect(warnings).toEqual(["'again'", "'n'", "'short'"])
  })
})
