import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { Filter, orThrow, parseQueries, Query } from 'polymeric'
import { searchFiles } from 'polymeric/node'
import { describe, expect, it } from 'vitest'
import { fasta, fastq } from '../../support/sequences.js'
import { titlesIn, workplace } from './support.js'

const READS = { forward: 'TTGACCATT', reverse: 'AATGGTCAA', both: 'GACCAGGGGA', neither: 'TATATATA' }
const queries = [Query.motif('GACCA', { name: 'first' }), Query.motif('GGGG', { name: 'second' })]

const selected = async (options, reads = READS) =>
  titlesIn((await workplace().search(fastq(reads), options)).text)

describe('selection', () => {
  it.each([
    [{}, ['forward', 'reverse', 'both']],
    [{ strand: 'forward' }, ['forward', 'both']],
    [{ strand: 'reverse' }, ['reverse']],
    [{ all: true }, ['both']],
    [{ invert: true }, ['neither']],
    [{ all: true, invert: true }, ['forward', 'reverse', 'neither']],
    [{ filter: Filter.length({ max: 9 }) }, ['forward', 'reverse']],
    [{ filter: Filter.length({ max: 9 }), invert: true }, ['both', 'neither']],
    [{ filter: Filter.custom(({ id }) => id === 'both'), threads: 2 }, ['both']],
    [{ first: 2 }, ['forward', 'reverse']],
    [{ queries: undefined }, Object.keys(READS)],
    [{ queries: undefined, invert: true }, []],
  ])('with %j', async (options, titles) => {
    expect(await selected({ queries, ...options })).toEqual(titles)
  })

  it("holds a pattern file's predicates when inverted too", async () => {
    const regex = [{ regexName: 'first', regexString: 'GACCA' }]
    const regexSet = { regexSetName: 'set', regex, minimumSequenceLength: 8.5, headerRegex: '^[^b]' }
    const list = orThrow(parseQueries(JSON.stringify({ regexSet })))
    expect(await selected({ queries: list, strand: 'forward' })).toEqual(['forward'])
    expect(await selected({ queries: list, strand: 'forward', invert: true })).toEqual(['reverse'])
  })

  const SHARES = {
    all: 'AAAAAAA',
    withN: 'AAAANCC',
    none: 'CGCGCGC',
    short: 'AAA',
    quarter: 'AAAACGC',
    half: 'AAAAACG',
  }
  it.each([
    [{}, ['all', 'withN', 'quarter', 'half']],
    [{ minPercent: 25 }, ['all', 'half']],
    [{ maxPercent: 25 }, ['withN', 'quarter']],
    [{ minPercent: -1, maxPercent: 0 }, ['none']],
    [{ minPercent: -1, maxPercent: 0, invert: true }, ['all', 'withN', 'short', 'quarter', 'half']],
  ])('by the share of k-mers, with %j', async (options, titles) => {
    expect(await selected({ queries: [Query.kmers('TTTT', { k: 4 })], ...options }, SHARES)).toEqual(titles)
  })

  it('warns of shares that nothing can have', async () => {
    const options = { queries: [Query.kmers('TTTT', { k: 4 })], maxPercent: 0 }
    const { warnings } = await workplace().search(fasta(SHARES), options)
    expect(warnings).toEqual([expect.stringContaining('make the least negative')])
  })

  it('only counts when there is no output', async () => {
    const result = await workplace().search(fastq(READS), { queries, output: undefined })
    expect(result).toMatchObject({ records: 4, letters: 36, selected: 3, text: undefined })
  })
})

describe('output', () => {
  it('keeps every byte, and ends the last line', async () => {
    const kept = '>a  caf\u00e9\r\nttga\r\nCCAtt\r\n'
    const { text } = await workplace().search(`${kept}>b\r\nTTTT\r\n>c\r\nGGGG`, { queries })
    expect(text).toBe(`${kept}>c\r\nGGGG\n`)
  })

  it('splits the input between selected and discarded, each in the format of its name', async () => {
    const { search, path, read } = workplace()
    await search(fastq(READS), { queries, output: path('a.json'), discarded: path('b.fa') })
    expect(JSON.parse(read('a.json')).map(({ id }) => id)).toEqual(['forward', 'reverse', 'both'])
    expect(read('b.fa')).toBe('>neither\nTATATATA\n')
  })

  it.each([
    [{ format: 'sequence' }, 'GGGG\n'],
    [{ format: 'id-sequence' }, 'a\tGGGG\n'],
    [{ layout: 'grepq' }, 'GGGG\n'],
    [{ layout: 'grepq', format: 'id-sequence' }, '@a b\nGGGG\n'],
    [{ format: 'fastq' }, '@a b\nGGGG\n+\nABCD\n'],
  ])('rewrites with %j', async (options, expected) => {
    expect((await workplace().search('@a b\nGGGG\n+a b\nABCD\n', { queries, ...options })).text).toBe(
      expected,
    )
  })

  it('gives empty input an empty output of each kind', async () => {
    const { search, path, read } = workplace()
    const { text } = await search('', { queries, discarded: path('rest.json'), perQuery: path('bins') })
    expect([text, read('rest.json'), read('bins/first.fasta')]).toEqual(['', '[]\n', ''])
  })

  it('warns of records skipped, and of formats mixed', async () => {
    const { write, path } = workplace()
    const warnings = []
    const inputs = [write('a.fa', '>a\n\n>b\nAC\n'), write('b.fq', fastq(READS)), write('c.fq', fastq(READS))]
    await searchFiles(inputs, {
      output: path('out'),
      skipEmpty: true,
      onWarning: (text) => warnings.push(text),
    })
    expect(warnings).toEqual([expect.stringContaining('mixes FASTA and FASTQ'), 'empty records left out: 1'])
  })
})

describe('annotation', () => {
  const set = [Query.kmers(['ACGTA', 'CGTAC'], { k: 5 })]
  const layout = 'back_to_sequences'

  it.each([
    [{ annotate: 'share' }, 'hits=3 percent=37.5'],
    [{ annotate: 'positions' }, 'hits=3 percent=37.5 positions=0+,1+,7- covered=11'],
    [
      { annotate: 'positions', queries: [Query.motif('ACGTAC'), Query.literal('GT')] },
      'hits=6 positions=0+,0-,2+,4-,8-,10+ covered=10',
    ],
    [{ layout }, '3 37.5'],
    [{ layout, strand: 'forward' }, '2 25'],
    [{ layout, annotate: 'positions' }, '3 37.5 0 1 -7 (11)'],
  ])('with %j', async (options, suffix) => {
    const { text } = await workplace().search(fastq({ 'r1 demo': 'acgtacNTACGT' }), {
      queries: set,
      ...options,
    })
    expect(text).toBe(fastq({ [`r1 demo ${suffix}`]: 'acgtacNTACGT' }))
  })

  it('rounds truly, and annotates discarded records, short ones too', async () => {
    const { search, path, read } = workplace()
    const options = { queries: [Query.kmers('AAA', { k: 3 })], layout, discarded: path('rest') }
    const { text, kmers } = await search(fasta({ a: 'AAAAAAAC', b: 'A' }), options)
    expect([titlesIn(text), titlesIn(read('rest'))]).toEqual([['a 5 83.33333'], ['b 0 0']])
    expect(kmers).toEqual({ windows: 6, hits: 5 })
  })

  it("turns reads round for back_to_sequences' reverse queries", async () => {
    const options = { queries: set, layout, strand: 'reverse', annotate: 'positions' }
    const { text } = await workplace().search('@r\nGTACGTnR-\n+\n123456789\n', options)
    expect(text).toBe('@r 2 40 3 4 (6)\n-YnACGTAC\n+\n987654321\n')
  })
})

describe('a file for each', () => {
  it('query holds every selected record that matches it', async () => {
    const { search, path, read } = workplace()
    const more = [
      ...queries,
      Query.motif('CGCGCG', { name: '../First' }),
      Query.motif('TATA', { name: 'FIRST' }),
    ]
    await search(fastq(READS), { queries: more, filter: Filter.id('^[^r]'), perQuery: path('a/b') })
    const bins = readdirSync(path('a/b')).map((name) => [name, titlesIn(read(`a/b/${name}`))])
    expect(Object.fromEntries(bins)).toEqual({
      'first.fastq': ['forward', 'both'],
      'second.fastq': ['both'],
      '_._First.fastq': [],
      'FIRST-2.fastq': ['neither'],
    })
  })

  it('of many queries', async () => {
    const { search, path, read } = workplace()
    const letters = (n) =>
      `W${n
        .toString(4)
        .padStart(5, '0')
        .replace(/./g, (digit) => 'DEFH'[digit])}W`
    const numbers = Array.from({ length: 1000 }, (_, n) => n)
    const many = numbers.map((n) => Query.literal(letters(n), { name: 'q' }))
    await search(fasta(Object.fromEntries(numbers.map((n) => [`r${n}`, letters(n)]))), {
      queries: many,
      perQuery: path('bins'),
    })
    expect(readdirSync(path('bins'))).toHaveLength(1000)
    expect([read('bins/q.fasta'), read('bins/q-1000.fasta')].map(titlesIn)).toEqual([['r0'], ['r999']])
  })

  it('input is named after it, even if it is empty or shares its name', async () => {
    const { write, path } = workplace()
    mkdirSync(path('other'))
    const inputs = [
      write('a.fq', ''),
      write('s.1.fq', fastq(READS)),
      write('other/s.1.fa', fasta({ x: 'GGGG' })),
      write('z.fa', ''),
    ]
    const summary = await searchFiles(inputs, { queries, perInput: path('out'), compression: 'gzip' })
    const files = readdirSync(path('out')).map((name) => [
      name,
      titlesIn(String(gunzipSync(readFileSync(path(`out/${name}`))))),
    ])
    expect(Object.fromEntries(files)).toEqual({
      'a.fq.gz': [],
      's.1.fq.gz': ['forward', 'reverse', 'both'],
      's.1-2.fa.gz': ['x'],
      'z.fa.gz': [],
    })
    expect(summary.inputs.map(({ file, selected }) => [file, selected])).toEqual(
      inputs.map((file, i) => [file, [0, 3, 1, 0][i]]),
    )
  })
})

describe('faults', () => {
  it.each([
    [{ queries: [Query.motif('AC?T')] }, /AC\?T/],
    [{ queries: [Query.regex('(A')] }, /\(A/],
    [{ queries: [] }, /no (query|pattern)/],
    [{ queries, minPercent: 5 }, /needs a set of k-mers/],
    [{ queries: [Query.kmers('ACGT', { k: 3 })], minPercent: 50, maxPercent: 5 }, /is above the greatest/],
    [{ queries: [Query.kmers('ACGT', { k: 3 })], maxPercent: NaN }, /at most 100/],
    [{ queries, pairMode: 'and' }, /needs pairs/],
    [{ queries, mateOutput: 'x' }, /needs pairs/],
    [{ queries, invert: true }, /no file for each query/],
    [{ queries, layout: 'merkurio' }, /hit log/],
    [{ queries, layout: 'back_to_sequences' }, /one set of k-mers/],
    [{ queries, perInput: 'x' }, /not both/],
    [{ queries, first: 0 }, /at least 1/],
    [{ annotate: 'share' }, /no query/],
  ])('%# names its cause and leaves no file', async (options, cause) => {
    const { search, path, list } = workplace()
    await expect(search(fastq(READS), { perQuery: path('bins'), ...options })).rejects.toThrow(cause)
    expect(list()).toEqual(['in'])
  })

  it('removes files and new folders when the input is cut short', async () => {
    const { search, path, list } = workplace()
    const options = { queries, perQuery: path('a/b'), hits: path('hits'), discarded: path('rest') }
    await expect(search(`${fastq(READS)}@cut\nACGT\n+\nI`, options)).rejects.toMatchObject({
      _tag: 'malformed_input',
    })
    expect(list()).toEqual(['in'])
  })

  it('replaces neither an input nor a protected file', async () => {
    const { search, path, write, read } = workplace()
    const protect = [write('patterns', 'GGGG\n')]
    for (const output of [path('in'), ...protect]) {
      await expect(search(fastq(READS), { queries, output, protect })).rejects.toThrow(/also an input/)
    }
    expect(read('patterns')).toBe('GGGG\n')
  })
})
