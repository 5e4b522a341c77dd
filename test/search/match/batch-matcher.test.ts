import { expect, it } from 'vitest'
import { batchOf, Field, FIELD_COUNT } from '../../../src/format/batch.js'
import { openMatcher } from '../../../src/search/match/batch-matcher.js'
import { randomText, seededNumbers } from '../../support/random.js'
import { expectNaive, matcherOf, planOf, rowsOf } from './harness.js'
import { naiveHits } from './model.js'

const BOTH = { strand: 'both' }
const PIECE = 2 ** 16
const SITE = 'GATTACAGGCTTAACCGTAGCATG'

const EVERY_KIND = [
  { kind: 'motif', text: SITE, mismatches: 2 },
  { kind: 'kmers', k: 19, sequences: [SITE] },
  { kind: 'regex', text: 'GATT+ACAGG', mirror: 'CCTGTA+ATC' },
  { kind: 'literal', text: 'TTAAC' },
  { kind: 'regex', text: '^[ACGT]|[ACGT]$|TTT', mirror: '[ACGT]$|^[ACGT]|AAA' },
]

it('finds the hits of a long record wherever it is cut into pieces', () => {
  const tail = `N${randomText(seededNumbers(2), 40)}${SITE}AC`
  const expected = naiveHits(EVERY_KIND, [tail], BOTH)
  const matcher = matcherOf(planOf(EVERY_KIND, BOTH))
  for (let shift = PIECE - tail.length; shift <= PIECE; shift += 3) {
    const batch = batchOf(['', 'N'.repeat(shift) + tail])
    const shifted = expected.map(([, start, query, strand, end, ...rest]) => [
      1,
      start + shift,
      query,
      strand,
      end + shift,
      ...rest,
    ])
    expect(rowsOf(matcher, batch)).toEqual(shifted)
    expect(matcher.matches(batch).join('')).toBe('01')
  }
})

it('gives a site with indels one hit wherever a cut falls', () => {
  const matcher = matcherOf(planOf([{ kind: 'motif', text: SITE, mismatches: 3, indels: true }]))
  const site = SITE.slice(0, 9) + SITE.slice(10)
  for (let start = PIECE - 30; start < PIECE + 8; start++) {
    const rows = rowsOf(matcher, batchOf(['N'.repeat(start) + site + 'N'.repeat(40)]))
    expect(rows).toEqual([[0, start, 0, 0, start + site.length, 1, 0]])
  }
})

it('finds a literal longer than a piece', () => {
  const text = randomText(seededNumbers(3), 3 * PIECE)
  const matcher = matcherOf(planOf([{ kind: 'literal', text: text.slice(5, 2 * PIECE) }]))
  expect(rowsOf(matcher, batchOf([text + text]))).toEqual([
    [0, 5, 0, 0, 2 * PIECE, 0, 0],
    [0, 3 * PIECE + 5, 0, 0, 5 * PIECE, 0, 0],
  ])
})

it('handles more records than a tile holds', () => {
  const random = seededNumbers(4)
  const sequences = Array.from({ length: 4200 }, () => randomText(random, random(12)))
  expectNaive(
    [
      { kind: 'motif', text: 'ACNT' },
      { kind: 'kmers', k: 5, sequences: [SITE] },
    ],
    sequences,
    BOTH,
  )
})

it('keeps chunks small and in order when every position hits', () => {
  const length = 70_000
  const specs = [
    { kind: 'motif', text: 'A' },
    { kind: 'kmers', k: 21, sequences: ['T'.repeat(21)] },
    { kind: 'motif', text: 'A'.repeat(21), mismatches: 1, indels: true },
    { kind: 'regex', text: 'AAA' },
    { kind: 'regex', text: 'A{50,}?' },
  ]
  const counts = specs.map(() => 0)
  let last = -1
  let isOrdered = true
  for (const { count, start, query } of matcherOf(planOf(specs)).hits(batchOf(['A'.repeat(length)]))) {
    expect(count).toBeLessThan(50_000)
    for (let index = 0; index < count; index++) {
      isOrdered &&= last < (last = start[index] * specs.length + query[index])
      counts[query[index]]++
    }
  }
  expect(isOrdered).toBe(true)
  expect(counts).toEqual([length, length - 20, length - 20, Math.floor(length / 3), length / 50])
})

it('lists more hits at one start than its list first holds', () => {
  const specs = Array.from({ length: 40_000 }, () => ({ kind: 'literal', text: 'GATTACAG' }))
  const rows = rowsOf(matcherOf(planOf([...specs, EVERY_KIND[1]], { strand: 'forward' })), batchOf([SITE]))
  expect(rows.length).toBe(40_000 + 6)
})

it('reads sequences that lie anywhere in the bytes of a batch', () => {
  const far = 5 * 2 ** 20
  const bytes = new Uint8Array(far + 100)
  const starts = [far, 0, 50, far + 50, 25]
  const offsets = new Uint32Array(starts.length * FIELD_COUNT)
  starts.forEach((start, record) => {
    bytes.set(new TextEncoder().encode(record % 2 ? SITE : 'C'.repeat(24)), start)
    offsets.set([start, start + 24], record * FIELD_COUNT + Field.sequenceStart)
  })
  const batch = { ...batchOf([]), bytes, offsets, count: starts.length }
  expect(
    matcherOf(planOf([EVERY_KIND[0]]))
      .matches(batch)
      .join(''),
  ).toBe('01010')
})

it('takes a byte outside ASCII as one letter that is no base', () => {
  const batch = batchOf(['AxxCA'])
  batch.bytes.set([0xc3, 0xa9], 1)
  const specs = ['A..C', 'A.{2,}C', 'AC+'].map((text) => ({ kind: 'regex', text }))
  const rows = rowsOf(matcherOf(planOf([...specs, { kind: 'motif', text: 'ANNC' }])), batch)
  expect(rows.map(([, start, query, , end]) => [query, start, end])).toEqual([
    [0, 0, 4],
    [1, 0, 4],
  ])
})

it('runs from a cloned plan, which shares its indexes', async () => {
  const plan = planOf(EVERY_KIND, BOTH)
  const clone = structuredClone(plan)
  expect(clone.kmerSets[1].slots.buffer).toBeInstanceOf(SharedArrayBuffer)
  const batch = batchOf([`TTT${SITE}`, 'CC'])
  expect(rowsOf(await openMatcher(clone), batch)).toEqual(rowsOf(matcherOf(plan), batch))
})

it('starts afresh after hits that were left unread', () => {
  const matcher = matcherOf(planOf([{ kind: 'regex', text: 'AA' }]))
  matcher.hits(batchOf(['A'.repeat(100_000)])).next()
  expect(rowsOf(matcher, batchOf(['AA']))).toEqual([[0, 0, 0, 0, 2, 0, 0]])
})
