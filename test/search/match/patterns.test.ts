import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { indexSeeds } from '../../../src/search/match/seed-index.js'
import { randomText, seededNumbers } from '../../support/random.js'
import { anyOptions, anyRandom, expectNaive, motifFor, planOf, sequencesAround } from './harness.js'

function specFor(random, site, kind) {
  const mismatches = Math.min(site.length - 1, random(2) && random(5))
  if (kind === 'literal') return { kind, text: site, mismatches }
  return { kind: 'motif', text: motifFor(random, site), mismatches, indels: kind === 'indels' }
}

// Nine properties share the budget; POLYMERIC_SEED gives each of them other cases.
const FEWER_RUNS = { numRuns: 40 }

const idsOf = (plan) => Uint32Array.from({ length: plan.patterns.count }, (_, id) => id)

describe.each(['literal', 'motif', 'indels'])('%s', (kind) => {
  const siteFor = (random, least = 1) =>
    randomText(random, least + random(random(3) ? 20 : 63 - least), random(5) ? 'ACGT' : 'AT')

  function check(planFor) {
    let hits = 0
    fc.assert(
      fc.property(anyRandom, anyOptions, (random, options) => {
        const sites = Array.from({ length: 1 + random(3) }, () => siteFor(random))
        const specs = sites.map((site) => specFor(random, site, kind))
        hits += expectNaive(specs, sequencesAround(random, sites), options, planFor(planOf(specs, options)))
      }),
      FEWER_RUNS,
    )
    expect(hits).toBeGreaterThan(100)
  }

  it('equals a naive search as planned', () => check((plan) => plan))

  it('equals a naive search when swept', () =>
    check((plan) => ({ ...plan, seedIndexes: [], swept: idsOf(plan) })))

  it('equals a naive search with seeds of any shape', () => {
    fc.assert(
      fc.property(anyRandom, anyOptions, (random, options) => {
        const shape = { q: 4 + random(random(2) ? 4 : 13), stride: 2 ** random(5) }
        const width = shape.q + shape.stride - 1
        const pieces = 1 + random(Math.min(3, Math.floor(60 / width)))
        const slack = kind === 'indels' || shape.q > 8 ? 0 : random(3)
        const site = randomText(random, pieces * width + random(3))
        const spec = { ...specFor(random, site, kind), mismatches: pieces * (slack + 1) - 1 }
        if (spec.mismatches >= site.length) return
        const plan = planOf([spec], options)
        const windows = Array.from({ length: pieces }, (_, piece) => piece * width)
        const seedIndexes = [indexSeeds(plan.patterns, shape, [{ ids: [...idsOf(plan)], windows, slack }])]
        expectNaive([spec], sequencesAround(random, [site]), options, {
          ...plan,
          seedIndexes,
          swept: new Uint32Array(),
        })
      }),
      FEWER_RUNS,
    )
  })
})

it('finds literals of any alphabet', () => {
  fc.assert(
    fc.property(anyRandom, anyOptions, (random, options) => {
      const letters = ['ACDEFGHIKLMNPQRSTVWY*', 'ACGUacgu', 'aAzZ@[`{09-.'][random(3)]
      const sites = Array.from({ length: 5 }, () => randomText(random, 1 + random(40), letters))
      const specs = sites.map((site) => specFor(random, site, 'literal'))
      expectNaive(specs, sequencesAround(random, sites), options)
    }),
  )
})

it('finds thousands of motifs of mixed lengths, without sweeping for the long ones', () => {
  const random = seededNumbers(1)
  const sites = Array.from({ length: 2000 }, (_, index) =>
    randomText(random, index < 5 ? 3 : 14 + random(30)),
  )
  const specs = sites.map((site) => ({ kind: 'motif', text: motifFor(random, site) }))
  const plan = planOf(specs, { strand: 'both' })
  expect(plan.swept.length).toBeLessThan(50)
  expect(expectNaive(specs, sequencesAround(random, sites, 12), { strand: 'both' }, plan)).toBeGreaterThan(20)
})
