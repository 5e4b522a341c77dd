import { inspect } from 'node:util'
import fc from 'fast-check'
import { Amino, DnaStrand, Extensions, Kmer, KmerTable, orThrow } from 'polymeric'
import { describe, expect, test } from 'vitest'
import { KEY_ALPHABETS, shapeOf } from '../../../src/count/shape.js'
import { WindowCounter } from '../../../src/count/table/lookup/windows.js'
import { randomText, seededNumbers } from '../../support/random.js'
import { canonical, reverseComplement } from '../../support/sequences.js'
import { anyRows, countPlainly, sorted, storedOf, tableFrom } from './model.js'

const example = countPlainly(['ACGTTGCANACG', 'AAAAAAAA'], { k: 3 })
const spelled = (entries) => Array.from(entries, ([kmer, count]) => `${kmer} ${count}`)

describe('a small table', () => {
  test('knows its figures', () => {
    expect(example).toMatchObject({ k: 3, alphabet: 'dna', strand: 'canonical', size: 5, total: 13 })
    expect(example.spectrum.join(';')).toBe('1,2;2,1;3,1;6,1')
    expect(KmerTable.stats(example)).toEqual({ unique: 2, distinct: 5, total: 13, maxCount: 6 })
    expect(KmerTable.stats(example, { minCount: 2 })).toEqual({
      unique: 0,
      distinct: 3,
      total: 11,
      maxCount: 6,
    })
    expect(inspect(example)).toBe('KmerTable<3>(canonical, 5 distinct, 13 in all)')
  })

  test('answers for either strand, either case, RNA and Kmer values', () => {
    const asked = ['CGT', 'acg', 'CGU', orThrow(Kmer.parse('TTT')), 'CCC', 'ANA', 'Aé漢']
    expect(asked.map((kmer) => example.get(kmer))).toEqual([3, 3, 3, 6, 0, 0, 0])
    expect([example.has('GTT'), example.has('GGG')]).toEqual([true, false])
    expect([...example.countsAlong(DnaStrand.make('CGTTNAAAG'))]).toEqual([3, 1, NaN, NaN, NaN, 6, 0])
    expect(example.countsAlong('AC')).toHaveLength(0)
  })

  test('refuses a k-mer of another length or codec, and extensions it does not have', () => {
    expect(() => example.get('ACGT')).toThrow("the table holds 3-mers, but 'ACGT' has 4 letters")
    expect(() => example.get(orThrow(Kmer.parse('ACG', Amino)))).toThrow('not Amino')
    expect(() => example.extensions('ACG')).toThrow('without extensions')
    expect(() => KmerTable.fromEntries([['ANA', 1]], { k: 3 })).toThrow("'ANA' is not a dna 3-mer")
    expect(() => KmerTable.stats({ ...example })).toThrow('expected a KmerTable')
  })

  test('prints as text', () => {
    const repeated = KmerTable.filter(example, { minCount: 2 })
    expect(KmerTable.toText(repeated)).toBe('AAA\t6\nACG\t3\nGCA\t2\n')
    expect(KmerTable.toText(repeated, { format: 'fasta', order: 'colex' })).toBe(
      '>6\nAAA\n>2\nGCA\n>3\nACG\n',
    )
    expect(KmerTable.toText(KmerTable.subtract([example, example]), { format: 'json' })).toBe('[]\n')
  })

  test('lists its most frequent k-mers', () => {
    expect(spelled(KmerTable.top(example, 1))).toEqual(['AAA 6'])
    expect(spelled(KmerTable.top(example, 4))).toEqual(['AAA 6', 'ACG 3', 'GCA 2', 'AAC 1'])
    expect(KmerTable.top(example, 99)).toHaveLength(5)
  })

  test('gives extensions on the strand that is asked for', () => {
    const table = tableFrom(shapeOf({ k: 4, extensions: true }), [['AACG', 2, 0xa8]])
    expect(['AACG', 'CGTT'].map((kmer) => Extensions.toString(table.extensions(kmer)))).toEqual([
      'T|CT',
      'AG|A',
    ])
    expect(table.extensions('AAAA')).toBeUndefined()
  })
})

test('it iterates in colex order, or lexicographic on request', () => {
  const backwards = (row) => [...row[0]].reverse().join('')
  fc.assert(
    fc.property(anyRows, ({ shape, rows }) => {
      const table = tableFrom(shape, rows)
      expect(spelled(table.entries('lexicographic')).join()).toBe(spelled(rows).join())
      const colex = rows.map((row) => [backwards(row), row]).sort(([a], [b]) => (a < b ? -1 : 1))
      expect(spelled(table).join()).toBe(spelled(colex.map(([, row]) => row)).join())
    }),
    { numRuns: 30 },
  )
})

test('get and the counts along a sequence equal a plain map', () => {
  fc.assert(
    fc.property(anyRows, fc.integer(), ({ shape, rows }, seed) => {
      const random = seededNumbers(seed)
      const counts = new Map(rows)
      const { letters } = KEY_ALPHABETS[shape.alphabet]
      const isCanonical = shape.strand === 'canonical'
      const pieces = Array.from({ length: 12 }, () => {
        const kmer = rows[random(rows.length + 1)]?.[0] ?? '-'
        return (
          (isCanonical && random(2) ? reverseComplement(kmer) : kmer) +
          randomText(random, random(3), `${letters}X`)
        )
      })
      const sequence = pieces.join('')
      const windows = Array.from({ length: Math.max(sequence.length - shape.k + 1, 0) }, (_, at) =>
        sequence.slice(at, at + shape.k),
      )
      const expected = windows.map((kmer) =>
        /[-X]/.test(kmer) ? NaN : (counts.get(isCanonical ? canonical(kmer) : kmer) ?? 0),
      )
      const table = tableFrom(shape, rows)
      expect([...table.countsAlong(sequence.toLowerCase())]).toEqual(expected)
      expect(windows.map((kmer) => table.get(kmer))).toEqual(expected.map((count) => count || 0))
    }),
    { numRuns: 60 },
  )
})

test('windows of several runs in several tables do not depend on the size of a round', () => {
  const random = seededNumbers(7)
  const shape = shapeOf({ k: 14, strand: 'forward' })
  const rows = sorted(Array.from({ length: 20000 }, () => [`GATTA${randomText(random, 9)}`, 1 + random(9)]))
  const parts = [rows, rows.filter((_, index) => index % 7 === 0)]
  const runs = [
    rows
      .filter(() => random(40) === 0)
      .map(([kmer]) => kmer)
      .join(''),
    'ACG',
    `${rows[0][0]}N${rows.at(-1)[0]}`,
  ]
  const expected = parts
    .map((part) => new Map(part))
    .map((counts) =>
      runs.map((run) =>
        Array.from(run.slice(13), (_, at) =>
          run.slice(at, at + 14).includes('N') ? NaN : (counts.get(run.slice(at, at + 14)) ?? 0),
        ),
      ),
    )
  const tables = parts.map((part) => storedOf(shape, part))
  for (const capacity of [97, 100000]) {
    const found = parts.map(() => runs.map(() => []))
    new WindowCounter(tables, undefined, capacity).visit(
      runs.map((run) => Buffer.from(run)),
      (counts, { run, position }, table) =>
        counts.forEach((count, at) => (found[table][run][position + at] = count)),
    )
    expect(JSON.stringify(found)).toBe(JSON.stringify(expected))
  }
})
