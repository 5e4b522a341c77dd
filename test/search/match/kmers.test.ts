import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Matcher, orThrow, Query } from '../../../src/index.js'
import { spellKmer } from '../../../src/search/match/kmer-set.js'
import { randomText } from '../../support/random.js'
import { anyOptions, anyRandom, expectNaive, planOf, sequencesAround } from './harness.js'
import { kmerIds } from './model.js'

function anySet(random) {
  const k = [1 + random(8), 15 + random(3), 31 + random(3), 1 + random(100)][random(4)]
  const letters = ['ACGT', 'ACGT', 'AT', 'ACGTACGTACGTacguN'][random(4)]
  const sequences = Array.from({ length: 1 + random(4) }, () =>
    randomText(random, k + (random(2) && random(60)), letters),
  )
  return { kind: 'kmers', k, sequences }
}

it('finds the windows that a naive search finds, for any k', () => {
  let hits = 0
  fc.assert(
    fc.property(anyRandom, anyOptions, (random, options) => {
      const specs = Array.from({ length: 1 + random(2) }, () => anySet(random))
      const sites = specs.flatMap((spec) => spec.sequences)
      hits += expectNaive(specs, sequencesAround(random, sites), options)
    }),
  )
  expect(hits).toBeGreaterThan(2500)
})

it('finds the same windows with a sieve too large to copy into the kernel', () => {
  const GROWTH_BITS = 10
  const words = new Int32Array(2 ** 22)
  let hits = 0
  fc.assert(
    fc.property(anyRandom, anyOptions, (random, options) => {
      const spec = anySet(random)
      const plan = planOf([spec], options)
      const { sieve } = plan.kmerSets[0]
      sieve.words.forEach((word, index) => words.fill(word, index << GROWTH_BITS, (index + 1) << GROWTH_BITS))
      Object.assign(sieve, { words, shift: sieve.shift - GROWTH_BITS })
      hits += expectNaive([spec], sequencesAround(random, spec.sequences), options, plan)
    }),
    { numRuns: 40 },
  )
  expect(hits).toBeGreaterThan(50)
})

it('numbers the distinct k-mers in the order of their first appearance', () => {
  fc.assert(
    fc.property(anyRandom, anyOptions, (random, options) => {
      const spec = anySet(random)
      const index = planOf([spec], options).kmerSets[0]
      const spelled = Array.from({ length: index.size }, (_, id) => spellKmer(index, id))
      expect(spelled).toEqual([...kmerIds(spec.sequences, spec.k, options.strand).keys()])
      expect(() => spellKmer(index, index.size)).toThrow('the id of a k-mer')
    }),
  )
})

const sizeOf = (query) => orThrow(Matcher.compile(query, { strand: 'forward' })).sizeOf(query)

it('drops k-mers below the least entropy, and keeps an even split of two bases', () => {
  const tata = 'TA'.repeat(16)
  expect(sizeOf(Query.kmers(tata, { k: 31 }))).toBe(2)
  expect(sizeOf(Query.kmers(tata, { k: 31, minEntropy: 1 }))).toBe(0)
  expect(sizeOf(Query.kmers(tata, { k: 30, minEntropy: 1 }))).toBe(2)
  const matcher = orThrow(
    Matcher.compile(Query.kmers('AAAAACGTTTTT', { k: 4, minEntropy: 1 }), { strand: 'forward' }),
  )
  expect(matcher.findAll('AAAAACGTTTTT').map((hit) => hit.kmer)).toEqual(['AACG', 'ACGT', 'CGTT'])
})

it('takes an empty set, which matches nothing', () => {
  const query = Query.kmers(['ACGT', ''], { k: 5 })
  expect(sizeOf(query)).toBe(0)
  expect(orThrow(Matcher.compile(query)).test('AAAAAAACGT')).toBe(false)
})
