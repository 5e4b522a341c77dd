import fc from 'fast-check'
import { AminoAcid, DnaStrand, Filter } from 'polymeric'
import { describe, expect, test } from 'vitest'
import { batchOf } from '../../../src/format/batch.js'
import { isPortable } from '../../../src/search/filter/filter.js'
import { compileSieve } from '../../../src/search/filter/sieve.js'
import { reportOnce } from '../../../src/search/filter/warnings.js'
import { kept, sift } from '../../support/filters.js'
import { canids } from '../../support/taxonomy.js'

const READS = `>a1 {"count":10,"site":"north","ratio":0.5,"seen":true} a Grey wolf
ACGTAC
>b1 count=2; site=south; a red fox
ACG
>a2 plain text, count=7;
ACGT
>x {"id":"c1","site":null}
A
>é1

`

test.each([
  [Filter.length({ min: 4 }), 'a1 a2'],
  [Filter.length({ min: 1 }), 'a1 b1 a2 c1'],
  [Filter.length({ min: 3, max: 4 }), 'b1 a2'],
  [Filter.count({ min: 2 }), 'a1 b1'],
  [Filter.count({ max: 1 }), 'a2 c1 é1'],
  [Filter.id('^[ac]1$'), 'a1 c1'],
  [Filter.id('A'), ''],
  [Filter.id(/A/gi), 'a1 a2'],
  [Filter.ids(['c1', 'x', 'a', 'b1', 'é1', 'A2']), 'b1 c1 é1'],
  [Filter.ids([]), ''],
  [Filter.definition('(?i)grey|south|fox$'), 'a1 b1'],
  [Filter.definition('north'), ''],
  [Filter.title('north|^é'), 'a1 é1'],
  [Filter.hasAttribute('site'), 'a1 b1 c1'],
  [Filter.hasAttribute('count'), 'a1 b1'],
  [
    Filter.any(Filter.hasAttribute('id'), Filter.hasAttribute('sequence'), Filter.hasAttribute('toString')),
    '',
  ],
  [Filter.all(Filter.attribute('ratio', '^0\\.5$'), Filter.attribute('seen', 'true')), 'a1'],
  [Filter.all(Filter.attribute('site', 'th'), Filter.attribute('site', '^s')), 'b1'],
  [Filter.attribute('absent', ''), ''],
  [Filter.where('sequence.Count() > 1 && len(sequence) < 5'), 'b1'],
  [Filter.all(), 'a1 b1 a2 c1 é1'],
  [Filter.any(), ''],
  [Filter.not(Filter.any(Filter.id('a'), Filter.length({ max: 0 }))), 'b1 c1'],
  [Filter.custom(({ sequence, count }) => sequence instanceof DnaStrand && count === 2), 'b1'],
  [Filter.custom(({ sequence }) => sequence instanceof AminoAcid && sequence.length === 1, AminoAcid), 'c1'],
])('filter %# keeps what it should', async (filter, ids) => expect(await kept(READS, filter)).toBe(ids))

describe('quality', () => {
  const fastq = (...qualities) =>
    qualities.map((quality, index) => `@q${index}\n${'A'.repeat(quality.length)}\n+\n${quality}\n`).join('')

  test('one bad base sinks the read quality, but hardly the mean score', async () => {
    const reads = fastq('IIIIIIIIII', 'IIIIIIIII#', '')
    expect(await kept(reads, Filter.quality({ min: 30 }))).toBe('q0')
    expect(await kept(reads, Filter.meanScore({ min: 30 }))).toBe('q0 q1')
    expect(await kept(reads, Filter.all(Filter.meanScore({ max: 0 }), Filter.quality({ max: 0 })))).toBe('q2')
  })

  test('a bound that is met exactly passes', async () => {
    const uniform = fastq(...Array.from({ length: 40 }, (_, length) => '?'.repeat(7 * length + 1)))
    expect((await kept(uniform, Filter.quality({ min: 30, max: 30 }))).split(' ')).toHaveLength(40)
    expect(await kept(fastq('I@BCD'), Filter.meanScore({ min: 34.6, max: 34.6 }))).toBe('q0')
    expect(await kept(fastq('hhhhh', 'IIIII'), Filter.meanScore({ min: 40, offset: 64 }))).toBe('q0')
  })

  test('both measures agree with their definitions at any length', async () => {
    const scores = fc.oneof(
      fc.array(fc.nat(93), { minLength: 1, maxLength: 1200, size: 'max' }),
      fc.integer({ min: 1, max: 3000 }).map((length) => Array(length).fill(93)),
    )
    const mean = (values) => values.reduce((sum, value) => sum + value) / values.length
    const near = (value) => ({ min: value - 1e-4, max: value + 1e-4 })
    await fc.assert(
      fc.asyncProperty(scores, async (read) => {
        const quality = -10 * Math.log10(mean(read.map((score) => 10 ** (-score / 10))))
        const filter = Filter.all(Filter.meanScore(near(mean(read))), Filter.quality(near(quality)))
        expect(await kept(fastq(String.fromCharCode(...read.map((score) => score + 33))), filter)).toBe('q0')
      }),
      { numRuns: 40 },
    )
  })

  test('records without qualities fail, with one warning', async () => {
    const { ids, warnings } = await sift(READS, { filter: Filter.quality({ max: 99 }) })
    expect(ids).toEqual([])
    expect(warnings).toEqual(['in, line 1: a record without qualities fails a filter on quality'])
  })
})

test('an id list agrees with a Set', async () => {
  const ids = fc.array(fc.stringMatching(/^[abé]{1,5}$/), { minLength: 1, maxLength: 200, size: 'max' })
  await fc.assert(
    fc.asyncProperty(ids, ids, async (listed, present) => {
      const text = present.map((id) => `>${id} text\nA\n`).join('')
      expect(await kept(text, Filter.ids(listed))).toBe(present.filter((id) => listed.includes(id)).join(' '))
    }),
    { numRuns: 20 },
  )
})

test('a malformed title matters only to filters that read attributes', async () => {
  const text = '>a\nA\n>b {"count":\nA\n'
  expect(
    await kept(
      text,
      Filter.all(Filter.length({ min: 1 }), Filter.id('.'), Filter.where('gc(sequence) == 0')),
    ),
  ).toBe('a b')
  await expect(kept(text, Filter.where('sequence.Count() > 0'))).rejects.toMatchObject({
    file: 'in',
    line: 3,
  })
})

test('records that are already out are not looked at', async () => {
  const seen = []
  const sieve = await compileSieve(
    { filter: Filter.custom(({ sequence }) => seen.push(sequence.sequence) > 1) },
    () => {},
  )
  const mask = Uint8Array.of(1, 0, 1)
  sieve.narrow(batchOf(['A', 'C', 'G']), mask)
  expect([seen, [...mask]]).toEqual([
    ['A', 'G'],
    [0, 0, 1],
  ])
})

test('filters survive cloning, unless they hold a function', async () => {
  const filter = Filter.any(
    Filter.ids(['a2']),
    Filter.where('sequence.Count() == 2'),
    Filter.taxon(canids(), 9608),
  )
  expect(await kept(`${READS}>w taxid=9612;\nA\n`, structuredClone(filter))).toBe('b1 a2 w')
  expect([isPortable(filter), isPortable(Filter.all(filter, Filter.not(Filter.custom(() => true))))]).toEqual(
    [true, false],
  )
})

test('warnings from several threads are reported once', () => {
  const messages = []
  const report = reportOnce((message) => messages.push(message))
  for (const message of ['a first', 'a second', 'b first']) report({ key: message[0], message })
  expect(messages).toEqual(['a first', 'b first'])
})

test('bad arguments are refused', async () => {
  await expect(Filter.toPredicate(Filter.id(`(${'[a)]'.repeat(200)}){1,900}`))).rejects.toThrow(
    '100000 positions',
  )
  expect(() => Filter.length({ min: 5, max: 4 })).toThrow('the least length (5) is above the greatest (4)')
  expect(() => Filter.quality({ min: NaN })).toThrow('must be a number')
  await expect(Filter.toPredicate(Filter.id('a('))).rejects.toMatchObject({
    _tag: 'invalid_argument',
    message: expect.stringContaining("bad regex 'a(': missing closing )"),
  })
})
