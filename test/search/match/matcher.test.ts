import { describe, expect, it } from 'vitest'
import { AminoAcid, countKmers, dna, DnaStrand, Matcher, orThrow, Query } from '../../../src/index.js'

const compile = (queries, options?) => orThrow(Matcher.compile(queries, options))

const spans = (queries, sequence, options?) =>
  compile(queries, options)
    .findAll(sequence)
    .map(({ start, end, strand, errors }) => `${start}-${end}${strand === 'reverse' ? '-' : '+'}${errors}`)

it('describes each hit', () => {
  const query = Query.motif('GGNCCA', { name: 'site' })
  const matcher = compile([Query.literal('zz'), query])
  const hit = { query, start: 1, end: 7, strand: 'reverse', errors: 0, text: 'tggacc', kmer: undefined }
  expect(matcher.findAll(DnaStrand.make('ttggacctt'))).toEqual([hit])
  expect(matcher.find({ sequence: DnaStrand.make('ttggacctggacc') })).toEqual(hit)
  expect([matcher.find('ACGT'), matcher.test(''), matcher.count('zzz')]).toEqual([undefined, false, 2])
})

it('counts positions as the string does, whatever it holds', () => {
  expect(compile(Query.literal('AAC')).find('é🧬AAC')).toMatchObject({ start: 3, text: 'AAC' })
})

describe('motifs', () => {
  it.each([
    ['gatgctgcat', 0, []],
    ['gatgctgcat', 1, ['1-11+1']],
    ['gatgctg#cat', 2, []],
    ['gatgct!gcat', 0, ['1-11+0']],
    ['gatgct[gc]cat', 0, ['1-11+0']],
    ['atggagcatc', 0, ['1-11-0']],
  ])('%s with %i mismatches', (text, mismatches, expected) => {
    expect(spans(Query.motif(text, { mismatches }), 'cgatgctccatgc')).toEqual(expected)
  })

  it('lets an ambiguous letter of the sequence match only a negated position', () => {
    const queries = ['AANAA', 'AA!CAA', 'AARAA'].map((text) => Query.motif(text))
    expect(queries.map((query) => compile(query).count('AANAACCAARAA'))).toEqual([0, 2, 0])
  })

  it('gives a site with indels one hit, and counts an overhang as deletions', () => {
    const query = Query.motif('GATTACAGGC', { mismatches: 2, indels: true })
    expect(spans(query, 'ccccGATTACAGGCcccc')).toEqual(['4-14+0'])
    expect(spans(query, 'ttttGATTAACAGGCtttt')).toEqual(['4-15+1'])
    expect(spans(query, 'ttttGATTACAGGAtttt')).toEqual(['4-14+1'])
    expect(spans(query, 'TTACAGGCtttt')).toEqual(['0-8+2'])
  })
})

describe('strands', () => {
  it.each([
    [Query.motif('AAC'), 'both'],
    [Query.literal('aacu'), 'both'],
    [Query.kmers('AAC', { k: 3 }), 'both'],
    [Query.literal('DKAT'), 'forward'],
    [Query.literal(AminoAcid.make('CAT')), 'forward'],
    [Query.regex('AAC'), 'forward'],
  ])('defaults by the kind of query (%#)', (query, strand) => expect(query.strand).toBe(strand))

  it("prefers the search's strand to the query's", () => {
    const query = Query.motif('AAC', { strand: 'reverse' })
    expect(spans(query, 'AACGTT')).toEqual(['3-6-0'])
    expect(spans(query, 'AACGTT', { strand: 'forward' })).toEqual(['0-3+0'])
  })

  it('counts a palindrome once', () => {
    const queries = [Query.motif('GAATTC'), Query.motif('GAANNC'), Query.kmers('GAATTC', { k: 6 })]
    expect(spans(queries, 'GAATTC')).toEqual(['0-6+0', '0-6+0', '0-6+0'])
  })
})

describe('k-mers of a table', () => {
  it.each([5, 16, 31, 32, 33, 64])('equal those of its sequences at k = %i', (k) => {
    const sequence = dna('GATTACAGGCTTAACCGTAGCATGTTTGACCAGTACGGATCCTAGGAGTCAATTCGCGATACCTGAAGCTTGCATCA')
    const places = (query) =>
      compile(query)
        .findAll(`NN${sequence}A`)
        .map(({ start }) => start)
    expect(places(Query.kmers(countKmers([sequence], { k })))).toEqual(places(Query.kmers(sequence, { k })))
  })

  it('keep their strand only if counted forward', () => {
    const forward = Query.kmers(countKmers(['TTG'], { k: 3, strand: 'forward' }))
    expect(compile(forward).findAll('CAA')).toMatchObject([{ kmer: 'TTG', strand: 'reverse' }])
    const canonical = Query.kmers(countKmers(['TTG'], { k: 3 }))
    expect(() => compile(canonical, { strand: 'forward' })).toThrow('both must be searched')
  })

  it('must be DNA of the k asked for', () => {
    expect(() => Query.kmers(countKmers(['TTG'], { k: 3 }), { k: 4 })).toThrow('holds DNA 3-mers')
    expect(() => Query.kmers(countKmers(['MK'], { k: 2, alphabet: 'protein' }))).toThrow('holds protein')
  })
})

describe('refusals', () => {
  it.each([
    [Query.motif(''), 'it is empty', undefined],
    [Query.motif('ACZT'), "motif 'ACZT', column 3: 'Z' is no IUPAC code", 3],
    [Query.motif('AC GT', { name: 'p1' }), "motif p1 'AC GT', column 3", 3],
    [Query.motif('A[CG'), 'never closed', 2],
    [Query.motif('A[]'), 'cannot be empty', 2],
    [Query.motif('[A[C]]'), 'cannot be nested', 3],
    [Query.motif('#A'), 'must follow', 1],
    [Query.motif('A!'), 'must stand before', 2],
    [Query.motif('AC', { mismatches: 2 }), 'match everywhere', undefined],
    [Query.motif('A'.repeat(64), { mismatches: 1, indels: true }), 'at most 63 positions', undefined],
    [Query.literal('AC\u00a0'), 'U+00A0 is no letter', 3],
    [Query.literal('A'.repeat(2 ** 24 + 1)), 'at most 16777216 letters', undefined],
    [Query.regex('A(C'), "'(' is never closed", 2],
    [Query.regex('AC)'), 'closes no group', 3],
    [Query.regex('A[C'), "'[' is never closed", 2],
    [Query.regex('[Z-A]'), 'not a valid class', 1],
    [Query.regex('A**'), 'nothing here to repeat', 3],
    [Query.regex('A{3,2}'), 'lesser count first', 2],
    [Query.regex('A(?=C)'), 'look-around', 2],
    [Query.regex('(A)\\1'), 'back-reference', 4],
    [Query.regex('\\pL'), "'\\p' is not supported", 1],
    [Query.regex('A\\'), 'escapes nothing', 2],
    [Query.regex('(A{100}){11}'), 'at most 1000', 9],
    [Query.regex('A{1000}'.repeat(101)), 'at most 100000 positions', undefined],
    [Query.regex('('.repeat(100_000)), 'at most 64 deep', 65],
  ])('name the fault and its column (%#)', (query, reason, column) => {
    const { left } = Matcher.compile([Query.motif('A'), query])
    expect(left).toMatchObject({ _tag: 'invalid_query', query: 1, column })
    expect(left.message).toContain(reason)
    expect(left.message.length).toBeLessThan(300)
  })

  it('include an empty list', () => expect(Matcher.compile([]).left.message).toContain('no query'))

  it("throw for a caller's mistake", () => {
    expect(() => Query.motif('A', { mismatches: 0.5 })).toThrow('mismatches must be')
    expect(() => Query.motif('A', { strand: 'plus' })).toThrow('strand must be')
    expect(() => Query.kmers('A', { k: 0 })).toThrow('k must be')
    expect(() => Query.kmers('A', { minEntropy: 3 })).toThrow('minEntropy must be')
    expect(() => Query.regex(/A/)).toThrow('as a string')
    expect(() => Matcher.compile(['ACGT'])).toThrow('Query.motif')
    expect(() => compile(Query.motif('A')).test(undefined)).toThrow('a string or a strand')
  })
})
