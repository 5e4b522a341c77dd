import fc from 'fast-check'
import { expect } from 'vitest'
import { orThrow } from '../../../src/error.js'
import { batchOf } from '../../../src/format/batch.js'
import { BatchMatcher } from '../../../src/search/match/batch-matcher.js'
import { planSearch } from '../../../src/search/match/plan.js'
import { RegexFinder } from '../../../src/search/match/regex-finder.js'
import { Query } from '../../../src/search/query/query.js'
import { randomText, seededNumbers } from '../../support/random.js'
import { naiveHits, reverseComplement } from './model.js'

const queryOf = (spec) => Query[spec.kind](spec.kind === 'kmers' ? spec.sequences : spec.text, spec)

export const planOf = (specs, options) => orThrow(planSearch(specs.map(queryOf), options))

export const matcherOf = (plan) => new BatchMatcher(plan, RegexFinder)

export function rowsOf(matcher, batch) {
  const rows = []
  for (const { count, record, start, query, strand, end, errors, kmer } of matcher.hits(batch)) {
    for (let i = 0; i < count; i++)
      rows.push([record[i], start[i], query[i], strand[i], end[i], errors[i], kmer[i]])
  }
  return rows
}

/** Both paths of the engine against the model. Gives the number of hits. */
export function expectNaive(specs, sequences, options, plan = planOf(specs, options)) {
  const expected = naiveHits(specs, sequences, options)
  const matcher = matcherOf(plan)
  const batch = batchOf(sequences)
  const found = rowsOf(matcher, batch).map(String)
  const firstDifference = expected.findIndex((row, index) => String(row) !== found[index])
  expect(found[firstDifference]).toBe(expected[firstDifference]?.join())
  expect(found.length).toBe(expected.length)
  const hitRecords = new Set(expected.map(([record]) => record))
  const marks = sequences.map((_, record) => +hitRecords.has(record)).join('')
  expect(matcher.matches(batch).join('')).toBe(marks)
  // After a batch in which every record hits, sets of k-mers are searched another way.
  matcher.matches(batchOf(sequences.filter((_, record) => hitRecords.has(record))))
  expect(matcher.matches(batch).join('')).toBe(marks)
  return expected.length
}

/** A copy with a few letters changed, dropped, added or put in lower case, on either strand. */
function mutated(random, text) {
  const letters = [...text]
  for (let edits = random(4); edits > 0; edits--) {
    const at = random(letters.length)
    const changes = [
      randomText(random, 1, 'ACGTNUR-'),
      '',
      letters[at] + randomText(random, 1),
      letters[at].toLowerCase(),
    ]
    letters[at] = changes[random(4)]
  }
  return random(2) ? letters.join('') : reverseComplement(letters.join(''))
}

/** Sequences that hold near copies of some sites, often at their very ends. */
export const sequencesAround = (random, sites, count = 4) =>
  Array.from({ length: count }, () => {
    const filler = () => randomText(random, random(3) && random(30), random(4) ? 'ACGT' : 'ATatUN')
    const parts = Array.from(
      { length: random(4) },
      () => mutated(random, sites[random(sites.length)]) + filler(),
    )
    return filler() + parts.join('')
  })

/** A motif that `site` matches. */
export function motifFor(random, site) {
  const codes = { A: 'RWMDHVNa', C: 'YSMBHVNc', G: 'RSKBDVXg', T: 'YWKBDHNU' }
  const vague = random(3) ? 10 : 2
  return [...site]
    .map((base) => {
      const forms = [
        codes[base][random(8)],
        `[${base}${randomText(random, 1)}]`,
        `!${reverseComplement(base)}`,
        `${base}#`,
      ]
      return random(vague) === 0 ? forms[random(4)] : base
    })
    .join('')
}

export const anyRandom = fc.noShrink(fc.noBias(fc.integer())).map(seededNumbers)

export const anyOptions = fc.record({
  strand: fc.constantFrom('both', 'forward', 'reverse'),
  caseSensitive: fc.boolean(),
})
