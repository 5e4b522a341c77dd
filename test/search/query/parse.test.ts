import { describe, expect, it } from 'vitest'
import { Matcher, orThrow, parseQueries, Query } from '../../../src/index.js'
import { expandedPattern } from '../../../src/search/query/expand.js'

const entries = (text, options?) =>
  orThrow(parseQueries(text, options)).queries.map(({ _tag, text, strand }) => `${_tag} ${text} ${strand}`)

const messageOf = (text, options?) => parseQueries(text, { file: 'p.txt', ...options }).left.message

describe('lines', () => {
  it('tells motifs from regexes', () => {
    expect(entries('ggrn\nAC!GT#\n[AG]AT{2,3}\nEL.IS\n')).toEqual([
      'motif ggrn both',
      'motif AC!GT# both',
      'regex [AG]AT{2,3} both',
      'regex EL.IS forward',
    ])
  })

  it.each(['\n', '\r\n', '\r'])('skips comments, blanks and a byte-order mark, with %j', (end) => {
    const { queries } = orThrow(parseQueries(['\ufeff# primers', '', '  AC\t', ' ', 'GT'].join(end)))
    expect(queries.map(({ name, location }) => [name, location.line])).toEqual([
      ['AC', 3],
      ['GT', 5],
    ])
  })

  it('takes every line as the kind asked for', () => {
    expect(entries('DKAT\nA.C', { kind: 'literal' })).toEqual(['literal DKAT forward', 'literal A.C forward'])
    expect(entries('GGN', { kind: 'regex' })).toEqual(['regex GGN both'])
  })

  it('never drops mismatches without a word', () => {
    expect(entries('[AG]AT\nELVIS', { mismatches: 1 })).toEqual([
      'motif [AG]AT both',
      'literal ELVIS forward',
    ])
    const { queries } = orThrow(parseQueries('ACGT\nAC+GT', { mismatches: 1, file: 'p.txt' }))
    expect(Matcher.compile(queries).left.message).toMatch(/^p.txt, line 2: motif 'AC\+GT', column 3/)
    expect(() => parseQueries('A', { kind: 'regex', mismatches: 1 })).toThrow('no mismatches')
  })

  it.each(['27F\tACGT', '27F,ACGT', '27F;ACGT', 'ACG TAC', "5'-ACGT-3'", '"ACGT"', '@read'])(
    'refuses %j, which would pass for a regex',
    (line) =>
      expect(messageOf(`ACGT\n${line}`)).toMatch(/^p.txt, line 2: a line must hold one pattern alone/),
  )

  it('refuses a file with no pattern, or that is not text', () => {
    expect(messageOf('\n# none\n')).toBe('p.txt: there is no pattern')
    expect(messageOf('PK\x03\x04')).toContain('not text')
  })
})

describe('FASTA', () => {
  it('joins wrapped lines and names a query by its whole title', () => {
    const { queries } = orThrow(parseQueries('>27F forward\nAGAG\nTT TG\n\n>\nMKL*\n>re\nA+C'))
    expect(queries.map(({ _tag, name, text, location }) => [_tag, name, text, location.line])).toEqual([
      ['motif', '27F forward', 'AGAGTTTG', 1],
      ['literal', 'MKL*', 'MKL*', 5],
      ['regex', 're', 'A+C', 7],
    ])
  })

  it('gives an empty record its line when compiled', () => {
    const { queries } = orThrow(parseQueries('>a\nAC\n>b\n>c\nGT'))
    expect(Matcher.compile(queries).left).toMatchObject({ line: 3, reason: expect.stringContaining('empty') })
  })
})

describe('JSON', () => {
  const first = {
    regexName: 'P1',
    regexString: 'gaay',
    variants: [{ variantName: 'v', variantString: 'GAAT' }],
  }
  const fileWith = (changes) =>
    JSON.stringify({ regexSet: { regexSetName: 'demo', regex: [first], ...changes } })

  it('reads names, variants and predicates, and ignores unknown members', () => {
    const json = fileWith({
      regex: [first, { regexName: 'P2', regexString: 'GA[AG]', note: 1 }],
      headerRegex: 'A00627',
      minimumSequenceLength: 200.5,
      minimumAverageQuality: 34.5,
      qualityEncoding: 'Phred+64',
    })
    expect(orThrow(parseQueries(json))).toMatchObject({
      json,
      title: 'demo',
      queries: [
        { _tag: 'motif', name: 'P1', text: 'gaay', variants: [{ name: 'v', sequence: 'GAAT' }] },
        { _tag: 'regex', name: 'P2', variants: [] },
      ],
      predicates: { titleRegex: 'A00627', minLength: 200.5, minMeanScore: 34.5, qualityOffset: 64 },
    })
  })

  it.each([
    [{ regexSetName: undefined }, 'regexSet.regexSetName is missing: it must be text'],
    [{ regex: [] }, 'regexSet.regex must be a list of at least one pattern'],
    [{ regex: [first, { regexName: 5 }] }, 'regexSet.regex[1].regexName must be text, not 5'],
    [
      { regex: [{ ...first, variants: [{ variantName: 'v', variantString: 'gaat' }] }] },
      'regexSet.regex[0].variants[0].variantString must be upper-case A, C, G and T, not "gaat"',
    ],
    [{ minimumSequenceLength: '200' }, 'regexSet.minimumSequenceLength must be a number, not "200"'],
    [
      { qualityEncoding: 'Solexa' },
      `regexSet.qualityEncoding must be 'Phred+33' or 'Phred+64', not "Solexa"`,
    ],
    [{ regex: [{ ...first, regexString: 'AXTG' }] }, "regexSet.regex[0].regexString: 'X' is no IUPAC code"],
  ])('locates a fault (%#)', (changes, reason) =>
    expect(messageOf(fileWith(changes))).toBe(`p.txt: ${reason}`),
  )

  it('gives the line of a syntax error', () => {
    expect(messageOf('{\n"regexSet": {\n"a": 1,\n}}')).toMatch(/^p.txt, line 4: this is not valid JSON/)
  })

  it('refuses other JSON, and deep nesting', () => {
    expect(messageOf('["ACGT"]')).toBe('p.txt: the file must be an object')
    expect(messageOf(`{"regexSet":${'['.repeat(50_000)}${']'.repeat(50_000)}}`)).toContain(
      'must be an object',
    )
  })
})

it('writes the codes of a motif as classes', () => {
  expect(expandedPattern(Query.motif('nYRSWKMBDHVu'))).toBe(
    '[ACGT][CT][AG][CG][AT][GT][AC][CGT][AGT][ACT][ACG]T',
  )
  expect(expandedPattern(Query.motif('AX'))).toBe('A[ACGT]')
  expect(expandedPattern(Query.regex('GGN{3}'))).toBe('GGN{3}')
})
