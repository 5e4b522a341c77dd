import { readdirSync } from 'node:fs'
import { orThrow, parseQueries, Query } from 'polymeric'
import { searchFiles } from 'polymeric/node'
import { describe, expect, it } from 'vitest'
import { fasta, fastq } from '../../support/sequences.js'
import { titlesIn, workplace } from './support.js'

const queries = [Query.motif('GACC', { name: 'q' })]
const [HIT, MISS] = ['TGACCT', 'TATATA']
const PAIRS = { both: [HIT, HIT], first: [HIT, MISS], second: [MISS, HIT], none: [MISS, MISS] }
const NAMES = Object.keys(PAIRS)

const mate = (side, names = NAMES) =>
  fastq(Object.fromEntries(names.map((name) => [`${name}/${side + 1}`, PAIRS[name][side]])))
const interleaved = (names = NAMES) => names.map((name) => mate(0, [name]) + mate(1, [name])).join('')

describe.each(['two files', 'one file'])('pairs in %s', (kind) => {
  function run(options, place = workplace()) {
    if (kind === 'one file') return place.search(interleaved(), { queries, interleaved: true, ...options })
    return place.search(mate(0), { queries, mates: place.write('mates', mate(1)), ...options })
  }

  it.each([
    [undefined, ['both', 'first', 'second'], ['first', 'second', 'none']],
    ['and', ['both'], ['none']],
    ['forward', ['both', 'first'], ['second', 'none']],
    ['reverse', ['both', 'second'], ['first', 'none']],
    ['andnot', ['first'], ['second']],
    ['xor', ['first', 'second'], ['first', 'second']],
  ])('follow the mode %s', async (pairMode, kept, keptIfMatesInverted) => {
    const others = NAMES.filter((name) => !kept.includes(name))
    expect(await run({ pairMode })).toMatchObject({
      text: interleaved(kept),
      selected: kept.length,
      warnings: [],
    })
    expect((await run({ pairMode, invert: true })).text).toBe(interleaved(others))
    expect((await run({ pairMode, invertMates: true })).text).toBe(interleaved(keptIfMatesInverted))
  })

  it('go to a file for each mate, when kept and when discarded', async () => {
    const place = workplace()
    const [mateOutput, discarded, mateDiscarded] = ['out2', 'rest1', 'rest2'].map(place.path)
    await run({ pairMode: 'xor', mateOutput, discarded, mateDiscarded }, place)
    const [kept, rest] = [
      ['first', 'second'],
      ['both', 'none'],
    ]
    expect(['out', 'out2', 'rest1', 'rest2'].map(place.read)).toEqual([
      mate(0, kept),
      mate(1, kept),
      mate(0, rest),
      mate(1, rest),
    ])
  })

  it("go once to a query's files, in the shape that they came in", async () => {
    const place = workplace()
    await run({ perQuery: place.path('bins') }, place)
    const bins = readdirSync(place.path('bins')).map((name) => [name, place.read(`bins/${name}`)])
    const kept = ['both', 'first', 'second']
    expect(Object.fromEntries(bins)).toEqual(
      kind === 'one file'
        ? { 'q.fastq': interleaved(kept) }
        : { 'q_R1.fastq': mate(0, kept), 'q_R2.fastq': mate(1, kept) },
    )
  })

  it('are annotated and logged mate by mate', async () => {
    const place = workplace()
    const { text } = await run({ pairMode: 'xor', annotate: 'share', hits: place.path('hits.json') }, place)
    expect(titlesIn(text)).toEqual(['first/1 hits=1', 'first/2 hits=0', 'second/1 hits=0', 'second/2 hits=1'])
    const rows = JSON.parse(place.read('hits.json')).hits.map(({ record, mate }) => `${record} ${mate}`)
    expect(rows).toEqual(['both/1 1', 'both/2 2', 'first/1 1', 'second/2 2'])
  })

  it('are sampled whole', async () => {
    expect((await run({ first: 2 })).text).toBe(interleaved(['both', 'first']))
  })

  it("take no part if a mate fails a pattern file's predicates", async () => {
    const regex = [{ regexName: 'q', regexString: 'GACC' }]
    const list = orThrow(
      parseQueries(JSON.stringify({ regexSet: { regexSetName: '', regex, headerRegex: '1$|^s' } })),
    )
    expect((await run({ queries: list })).text).toBe(interleaved(['second']))
    expect((await run({ queries: list, invert: true })).text).toBe('')
  })
})

describe('mates', () => {
  it.each([
    [NAMES.slice(0, 3), NAMES, /mates, line 13: this record has no mate: .*in ends after 3 records/],
    [NAMES, [], /in, line 1: this record has no mate: .*mates ends after 0 records/],
  ])('of unequal number are an error, and leave no file', async (firsts, seconds, message) => {
    const { search, write, path, list } = workplace()
    const options = { queries, mates: write('mates', mate(1, seconds)), mateOutput: path('out2') }
    await expect(search(mate(0, firsts), options)).rejects.toThrow(message)
    expect(list()).toEqual(['in', 'mates'])
  })

  it('that are interleaved must be even in number', async () => {
    const job = workplace().search(interleaved() + mate(0, ['both']), { queries, interleaved: true })
    await expect(job).rejects.toThrow(/line 33: this record has no mate/)
  })

  it.each([
    ['a/1', 'a/2', 0],
    ['a 1:N:0', 'a 2:N:0', 0],
    ['SRR1.7.1 x', 'SRR1.7.2', 0],
    ['a', 'a', 0],
    ['a1', 'a2', 1],
    ['a/1', 'b/2', 1],
    ['a', 'ab', 1],
    ['ab', 'a', 1],
    ['a/1x', 'a/2x', 1],
  ])('named %s and %s draw %i warnings', async (first, second, count) => {
    const pair = fasta({ [first]: HIT }) + fasta({ [second]: HIT })
    const { warnings, selected } = await workplace().search(pair + pair, { queries, interleaved: true })
    expect([warnings.length, selected]).toEqual([count, 2])
  })

  it('of several inputs each get their own files', async () => {
    const { write, path, read } = workplace()
    const inputs = [write('a_1.fq', mate(0)), write('b_1.fq', mate(0, ['second']))]
    const mates = [write('a_2.fq', mate(1)), write('b_2.fq', mate(1, ['second']))]
    await searchFiles(inputs, { queries, mates, pairMode: 'reverse', perInput: path('out') })
    expect(['a_2', 'b_1'].map((name) => read(`out/${name}.fq`))).toEqual([
      mate(1, ['both', 'second']),
      mate(0, ['second']),
    ])
    await expect(searchFiles(inputs, { queries, mates: mates[0] })).rejects.toThrow(/one file of mates/)
  })
})
