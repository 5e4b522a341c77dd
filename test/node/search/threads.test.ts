import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { Query } from 'polymeric'
import { searchFiles, tallyFiles } from 'polymeric/node'
import { describe, expect, it } from 'vitest'
import { randomText, seededNumbers } from '../../support/random.js'
import { workplace } from './support.js'

const PAIRS = 24_000

const random = seededNumbers(20)
const genome = randomText(random, 200_000)

/** The mates differ in length and format, so that the blocks of the two files never end together. */
const pairs = Array.from({ length: PAIRS }, (_, n) => {
  const [first, second] = [150, 220].map((most) => genome.substr(random(genome.length), random(most) + 50))
  const wrapped = second.replace(/.{60}(?!$)/g, '$&\n')
  return {
    first,
    second,
    texts: [`@r${n}/1\n${first}\n+\n${'I'.repeat(first.length)}\n`, `>r${n}/2\n${wrapped}\n`],
  }
})

const MOTIFS = ['GAATTC', 'GGATCC', 'ACGCGT']
const queries = MOTIFS.map((text) => Query.motif(text))
const hasSite = (letters) => MOTIFS.some((motif) => letters.includes(motif))
const digest = (data) => createHash('md5').update(data).digest('hex')
const textOf = (some, side) => some.map(({ texts }) => texts[side]).join('')

describe('on many blocks and any number of threads', () => {
  it('pairs stay in step, and every output is the same', async () => {
    const { write, path } = workplace()
    const [input, mates] = [0, 1].map((side) => write(`in${side}`, textOf(pairs, side)))
    const results = []
    for (const threads of [1, 3]) {
      const folder = path(`t${threads}`)
      const [output, mateOutput, discarded, hits] = ['1', '2', 'rest', 'hits.json'].map(
        (name) => `${folder}/${name}`,
      )
      const files = { output, mateOutput, discarded, hits, perQuery: folder }
      const summary = await searchFiles(input, { queries, mates, pairMode: 'xor', threads, ...files })
      const sums = readdirSync(folder).map((name) => [name, digest(readFileSync(`${folder}/${name}`))])
      results.push({ summary, sums: Object.fromEntries(sums) })
    }
    expect(results[1]).toEqual(results[0])
    const kept = pairs.filter(({ first, second }) => hasSite(first) !== hasSite(second))
    expect(results[0].sums).toMatchObject({ 1: digest(textOf(kept, 0)), 2: digest(textOf(kept, 1)) })
    expect(results[0].summary).toMatchObject({ records: 2 * PAIRS, selected: kept.length })
  })

  it.each([1, 2])('interleaved pairs that straddle blocks stay whole on %i', async (threads) => {
    const pairText = ({ texts }, n) => texts[0] + texts[0].replace('/1', n % 9000 === 8999 ? 'x' : '/2')
    const { text, warnings } = await workplace().search(pairs.map(pairText).join(''), {
      queries,
      interleaved: true,
      threads,
    })
    const expected = pairs.map((pair, n) => (hasSite(pair.first) ? pairText(pair, n) : '')).join('')
    expect(digest(text)).toBe(digest(expected))
    expect(warnings).toEqual([expect.stringContaining("line 71997: 'r8999x' is paired with 'r8999/1'")])
  })

  it('tallies are the same', async () => {
    const input = workplace().write('in', textOf(pairs, 0))
    const set = [Query.kmers(genome.slice(0, 700), { k: 21 })]
    const kinds = [
      { queries: set, by: 'kmer', positions: true },
      { queries: [Query.motif('GAANNTTC')], by: 'variant' },
      { queries, maxMatches: 1000 },
    ]
    for (const options of kinds) {
      const [one, two] = await Promise.all(
        [1, 2].map((threads) => tallyFiles(input, { ...options, threads })),
      )
      expect(JSON.stringify([two.records, ...two.rows])).toBe(JSON.stringify([one.records, ...one.rows]))
    }
    const { rows } = await tallyFiles(input, { queries, threads: 2 })
    expect(rows.map(({ records }) => records)).toEqual(
      MOTIFS.map((motif) => pairs.filter(({ first }) => first.includes(motif)).length),
    )
  })
})
