import fc from 'fast-check'
import { RE2JS } from 're2js'
import { expect, it } from 'vitest'
import { Matcher, orThrow, Query } from '../../../src/index.js'
import { randomText } from '../../support/random.js'
import { anyOptions, anyRandom, expectNaive, planOf } from './harness.js'

const ATOMS = [
  ...[
    'A T',
    'C G',
    'G C',
    'T A',
    'A T',
    'T A',
    'a t',
    'N N',
    'R Y',
    '. .',
    '[AG] [TC]',
    '[^A] [^T]',
    '[C-G] [GHEFC]',
  ],
  '\\w \\w',
].map((pair) => pair.split(' '))

/** A regex and its mirror image. Nothing repeated can be empty: JavaScript treats that unlike RE2. */
function anyRegex(random, repeats, depth = 0) {
  const piece = (isFirst) => {
    const isGroup = depth < 2 && random(5) === 0
    const forms = isGroup
      ? anyRegex(random, repeats, depth + 1).map((text) => `(${text})`)
      : ATOMS[random(ATOMS.length)]
    const repeat =
      random(4) > 0 || (isFirst && depth > 0) ? '' : repeats[random(repeats.length)] + (random(3) ? '' : '?')
    return forms.map((form) => form + repeat)
  }
  const branches = Array.from({ length: 1 + (random(2) && random(3)) }, () => {
    const pieces = Array.from({ length: 1 + random(4) }, (_, index) => piece(index === 0))
    if (random(12) === 0) pieces.unshift(['^', '$'])
    if (random(12) === 0) pieces.push(['$', '^'])
    return [pieces.map(([text]) => text).join(''), pieces.reduce((mirror, [, text]) => text + mirror, '')]
  })
  return [0, 1].map((side) => branches.map((branch) => branch[side]).join('|'))
}

it.each([
  ['bounded', ['?', '{2}', '{1,3}']],
  ['unbounded', ['*', '+', '?', '{2,}']],
])('finds what JavaScript finds, in the kernel or not, with %s repeats', (_, repeats) => {
  const taken = { kernel: 0, general: 0 }
  fc.assert(
    fc.property(anyRandom, anyOptions, (random, options) => {
      const specs = Array.from({ length: 1 + random(3) }, () => {
        const [text, mirror] = anyRegex(random, repeats)
        return random(6) ? { kind: 'regex', text, mirror } : { kind: 'motif', text: 'AW' }
      })
      const plan = planOf(specs, options)
      const general = new Set(plan.regexes.map(({ query }) => query)).size
      taken.general += general
      taken.kernel += specs.filter(({ kind }) => kind === 'regex').length - general
      const sequences = Array.from({ length: 4 }, () => randomText(random, random(60), 'AAACGTTTacgtNUR-'))
      expectNaive(specs, sequences, options, plan)
    }),
    { numRuns: 150 },
  )
  expect(Math.min(taken.kernel, taken.general)).toBeGreaterThan(30)
})

const textsOf = (regex, sequence, options) =>
  orThrow(Matcher.compile(Query.regex(regex), options))
    .findAll(sequence)
    .map((hit) => hit.text)

it.each([
  ['AC|ACG', 'ACG', ['AC']],
  ['AA', 'AAAAA', ['AA', 'AA']],
  ['T', 'TU', ['T']],
  ['N[^P][ST][^P]', 'MNPSANGTA', ['NGTA']],
  ['(?-i)ac', 'ACac', ['ac']],
  ['(?-i:a)c', 'ACaC', ['aC']],
  ['(?U)A+', 'AA', ['A', 'A']],
  ['(?P<x>A)(?<y>C)', 'AC', ['AC']],
  ['\\AA|C\\z', 'AACC', ['A', 'C']],
  ['\\bA', 'AA-A', ['A', 'A']],
  ['[[:alpha:]]+\\*', '-MK*', ['MK*']],
  ['[]-]\\x41', '-A', ['-A']],
  ['A{,2}', 'A{,2}', ['A{,2}']],
  ['^$', '', ['']],
  ['[^\\s\\S]|A+', 'CA', ['A']],
])('reads %s', (regex, sequence, texts) => expect(textsOf(regex, sequence)).toEqual(texts))

it('lets an inline flag overrule the search', () => {
  expect(textsOf('a(?i)c', 'aC AC', { caseSensitive: true })).toEqual(['aC'])
})

it('pairs a regex written in RNA as RNA', () => {
  expect(textsOf('AAU+G', 'CAAUU CAATT', { strand: 'reverse' })).toEqual(['CAAUU'])
})

it('gives plain motifs, alternations and bounded gaps to the kernel', () => {
  const texts = ['GG[AG][ACGT]GGC', 'GAATTC|GGATCC', '^ACGT.{5,10}TTGA', 'ELVIS']
  expect(planOf(texts.map((text) => ({ kind: 'regex', text }))).regexes).toEqual([])
})

it('ends on regexes that make other engines exponential or quadratic', () => {
  expect(textsOf('(A+)+C', 'A'.repeat(5000))).toEqual([])
  const absentBranch = orThrow(Matcher.compile(Query.regex('AG+T|AC+'), { caseSensitive: true }))
  expect(absentBranch.count('AC'.repeat(50_000))).toBe(50_000)
})

it('refuses to list hits that each reread the record', () => {
  const matcher = orThrow(Matcher.compile(Query.regex('A.*X|A')))
  expect(matcher.count('A'.repeat(200))).toBe(200)
  expect(matcher.test('A'.repeat(20_000))).toBe(true)
  expect(() => matcher.count('A'.repeat(20_000))).toThrow(/reads far past each of its hits/)
})

it('loses no hit by first looking for a plain part of the regex', () => {
  let gated = 0
  fc.assert(
    fc.property(anyRandom, anyOptions, (random, options) => {
      const part = () =>
        random(3)
          ? [
              ['AATA', 'TATT'],
              ['T{2,}A', 'TA{2,}'],
              ['A+', 'T+'],
            ][random(3)]
          : anyRegex(random, ['*', '+', '?'], 2)
      const parts = Array.from({ length: 3 }, () =>
        part().map((text, _, [first]) => (first.includes('|') ? `(${text})` : text)),
      )
      const spec = {
        kind: 'regex',
        text: parts.map(([text]) => text).join(''),
        mirror: parts.reduce((mirror, [, text]) => text + mirror, ''),
      }
      const plan = planOf([spec], options)
      const hits = expectNaive(
        [spec],
        Array.from({ length: 30 }, () => randomText(random, 40, 'AAAAATTTTTCGa')),
        options,
        plan,
      )
      if (plan.gates && hits > 0) gated++
    }),
  )
  expect(gated).toBeGreaterThan(20)
})

it('gives any text either a refusal or the hits that re2js gives it as written', () => {
  const tokens = [...'AACCGT.^$|||(())*+?[]-\\', '{2}', '{0,2}', '(?:', '(?i)', '\\b', '[^', '[AC]']
  let compared = 0
  fc.assert(
    fc.property(anyRandom, (random) => {
      const text = randomText(random, 1 + random(7), tokens)
      const compiled = Matcher.compile(Query.regex(text), { caseSensitive: true })
      if (compiled._tag === 'Left') return
      const sequence = randomText(random, 20, 'AACCGTa-')
      const expected = []
      for (const found = RE2JS.compile(text).matcher(sequence); found.find();)
        expected.push([found.start(), found.end()])
      expect(
        compiled.right.findAll(sequence).map(({ start, end }) => [start, end]),
        text,
      ).toEqual(expected)
      compared++
    }),
    { numRuns: 300 },
  )
  expect(compared).toBeGreaterThan(50)
})
