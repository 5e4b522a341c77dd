import fc from 'fast-check'
import { DnaStrand, Filter, Query, selectPairs, selectRecords, SequenceRecord, tallyRecords } from 'polymeric'
import { describe, expect, it } from 'vitest'

const record = (letters, id = 'r') => SequenceRecord.make({ id, sequence: DnaStrand.make(letters) })

async function all(items) {
  const list = []
  for await (const item of items) list.push(item)
  return list
}

const text = (minLength, maxLength) => fc.string({ unit: fc.constantFrom('A', 'C'), minLength, maxLength })
const sitesOf = (letters, word) => [...letters].filter((_, at) => letters.startsWith(word, at)).length

describe('selectRecords', () => {
  it('agrees with a plain model', async () => {
    const options = fc.record({
      all: fc.boolean(),
      invert: fc.boolean(),
      minPercent: fc.integer({ min: -1, max: 60 }),
    })
    await fc.assert(
      fc.asyncProperty(
        fc.array(text(0, 12)),
        text(1, 4),
        text(3, 3),
        options,
        async (reads, word, kmer, chosen) => {
          const records = reads.map((letters) => record(letters))
          const queries = [Query.literal(word), Query.kmers(kmer, { k: 3 })]
          const expected = reads.filter((read) => {
            const shares =
              read.length >= 3 && (100 * sitesOf(read, kmer)) / (read.length - 2) > chosen.minPercent
            return (
              (chosen.all ? shares && read.includes(word) : shares || read.includes(word)) !== chosen.invert
            )
          })
          const found = await all(selectRecords(records, { queries, ...chosen }))
          expect(found.map(({ sequence }) => sequence.sequence)).toEqual(expected)
        },
      ),
      { numRuns: 50 },
    )
  })

  it('gives back the same objects, from a stream of many batches', async () => {
    const records = Array.from({ length: 3000 }, (_, n) =>
      record((n % 7 ? 'é' : 'GACC').padEnd(400, 'A'), `r${n}`),
    )
    async function* stream() {
      yield* records
    }
    const found = await all(
      selectRecords(stream(), { queries: [Query.motif('GGTC')], filter: Filter.id('0$') }),
    )
    expect(found.map((one) => records.indexOf(one))).toEqual(Array.from({ length: 43 }, (_, n) => 70 * n))
  })
})

describe('selectPairs', () => {
  it('keeps or drops mates together', async () => {
    const pairs = [
      [record('GACC'), record('AAAA')],
      [record('GACC'), record('GGTC')],
    ]
    const queries = [Query.motif('GACC')]
    expect(await all(selectPairs(pairs, { queries, pairMode: 'and' }))).toEqual([pairs[1]])
    await expect(all(selectPairs([[record('A')]], { queries }))).rejects.toThrow(/two records/)
  })
})

describe('tallyRecords', () => {
  it('counts as a plain model does', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(text(0, 12)),
        fc.array(text(1, 3), { minLength: 1 }),
        async (reads, words) => {
          const queries = words.map((word) => Query.literal(word))
          const { rows } = await tallyRecords(
            reads.map((letters) => record(letters)),
            { queries },
          )
          expect(rows).toEqual(
            words.map((name) => ({
              name,
              occurrences: reads.reduce((sum, read) => sum + sitesOf(read, name), 0),
              records: reads.filter((read) => read.includes(name)).length,
            })),
          )
        },
      ),
      { numRuns: 50 },
    )
  })

  it("spells a variant on the query's strand, RNA as RNA", async () => {
    const { rows } = await tallyRecords([record('GAAU'), record('auuc')], {
      queries: [Query.motif('GAAY')],
      by: 'variant',
    })
    expect(rows).toMatchObject([{ variant: 'GAAU', records: 2 }])
  })
})
