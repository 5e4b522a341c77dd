import fc from 'fast-check'
import { KmerTable } from 'polymeric'
import { describe, expect, test } from 'vitest'
import { shapeOf } from '../../../../src/count/shape.js'
import { slicesOfShard } from '../../../../src/count/table/algebra/shard.js'
import { storedOf } from '../../../../src/count/table/value.js'
import { wordEntropy } from '../../../../src/packed/entropy/kmer.js'
import { randomText, seededNumbers } from '../../../support/random.js'
import {
  anyShape,
  anySize,
  countPlainly,
  randomRows,
  rowsIn,
  sorted,
  spectrumOf,
  tableFrom,
  tagThrownBy,
} from '../model.js'

const [A, B, C] = ['ACGTTGCA', 'AAACGTC', 'TTGCCC'].map((text) => countPlainly([text], { k: 3 }))
const kmersOf = (table) =>
  rowsIn(table)
    .map(([kmer]) => kmer)
    .join(' ')
const hex = (table) => Buffer.from(KmerTable.toBytes(table)).toString('hex')

describe('three small sets', () => {
  test.each([
    [{ atLeast: 0 }, 'AAA AAC ACG CAA CCC GAC GCA GCC'],
    [{ atLeast: 2 }, 'AAC ACG CAA GCA'],
    [{ atLeast: 4 }, ''],
    [{ atLeast: 1, atMost: 1 }, 'AAA CCC GAC GCC'],
    [{ atMost: 0 }, ''],
    [{ atMost: 2 ** 40 }, 'AAA AAC ACG CAA CCC GAC GCA GCC'],
  ])('the quorum %j', (bounds, expected) => {
    expect(kmersOf(KmerTable.quorum([A, B, C], bounds))).toBe(expected)
  })

  test('intersection, difference and distance', () => {
    expect(kmersOf(KmerTable.intersect([A, B, C]))).toBe('')
    expect(kmersOf(KmerTable.intersect([A, B]))).toBe('AAC ACG')
    expect(kmersOf(KmerTable.subtract([A, B, C]))).toBe('')
    expect(kmersOf(KmerTable.subtract([B, A, C]))).toBe('AAA GAC')
    const distances = KmerTable.jaccardDistances([A, B, C]).map((row) =>
      row.map((value) => value.toFixed(4)).join(' '),
    )
    expect(distances).toEqual(['0.0000 0.6667 0.6667', '0.6667 0.0000 1.0000', '0.6667 1.0000 0.0000'])
    const empty = KmerTable.fromEntries([], { k: 3 })
    expect(KmerTable.jaccardDistances([empty, empty])).toEqual([
      [0, 1],
      [1, 0],
    ])
  })

  test('a filter keeps the spectrum from before it, and the tags', () => {
    const repeated = KmerTable.filter(KmerTable.withTags(A, { sample: 'a' }), { minCount: 2 })
    expect(kmersOf(repeated)).toBe('ACG GCA')
    expect(repeated).toMatchObject({ spectrum: A.spectrum, tags: { sample: 'a' } })
    expect(KmerTable.storedSpectrum(repeated)).toEqual([[2, 2]])
  })

  test('only the tags on which all agree carry over', () => {
    const tagged = [A, B].map((table, index) => KmerTable.withTags(table, { run: '7', sample: `${index}` }))
    expect(KmerTable.union(tagged, { tags: { pooled: 'yes' } }).tags).toEqual({ run: '7', pooled: 'yes' })
  })

  test.each([{ k: 4 }, { k: 3, strand: 'forward' }, { k: 3, alphabet: 'protein' }])(
    '%j does not mix with them',
    (shape) => {
      const other = KmerTable.fromEntries([], shape)
      for (const operation of [KmerTable.union, KmerTable.subtract, KmerTable.jaccardDistances])
        expect(tagThrownBy(() => operation([A, other]))).toBe('incompatible_tables')
    },
  )

  test('mistaken options are refused', () => {
    for (const options of [
      { minCount: 3, maxCount: 2 },
      { minCount: 1.5 },
      { entropyAbove: 2 },
      { shard: { index: 0, count: 2 } },
    ])
      expect(tagThrownBy(() => KmerTable.union([A], options))).toBe('invalid_argument')
    expect(tagThrownBy(() => KmerTable.union([]))).toBe('invalid_argument')
  })
})

test('the entropy filter keeps what is strictly above', () => {
  const kmers = ['A'.repeat(31), `${'AC'.repeat(15)}A`, 'GGGTGATGGCCGCTGCCGATGGCGTCAAATC']
  const table = KmerTable.fromEntries(
    kmers.map((kmer) => [kmer, 1]),
    { k: 31, strand: 'forward' },
  )
  const sizes = [0, 0.2079, 0.208, 0.9273].map(
    (entropyAbove) => KmerTable.filter(table, { entropyAbove }).size,
  )
  expect(sizes).toEqual([2, 2, 1, 0])
  expect(kmersOf(KmerTable.filter(table, { entropyAbove: 0.5 }))).toBe(kmers[2])
})

test('the entropy filter agrees with the score of each k-mer, also at the threshold itself', () => {
  const anyWordSize = fc.constantFrom(undefined, 1, 2, 8)
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 64 }), fc.integer(), anyWordSize, (k, seed, entropyWordSize) => {
      const shape = shapeOf({ k, strand: 'forward' })
      const rows = randomRows(shape, seed, 40)
      const score = wordEntropy('filter', k, entropyWordSize)
      const scores = rows.map(([kmer]) => score(Uint8Array.from(kmer, (base) => 'ACGT'.indexOf(base))))
      const entropyAbove = Math.min(scores[Math.abs(seed) % scores.length], 1)
      const kept = KmerTable.filter(tableFrom(shape, rows), { entropyAbove, entropyWordSize })
      expect(rowsIn(kept)).toEqual(rows.filter((_, index) => scores[index] > entropyAbove))
    }),
    { numRuns: 60 },
  )
})

test('counts that could no longer be exact are refused', () => {
  const huge = KmerTable.fromEntries([['AAA', 2 ** 52]], { k: 3 })
  expect(tagThrownBy(() => KmerTable.union([huge, huge]))).toBe('limit_exceeded')
})

const sum = (held) => held.reduce((total, row) => total + row[1], 0)

/** Each gives a k-mer's count, or 0, from its rows in the tables that hold it. */
const MODELS = {
  union: (held) => sum(held),
  intersect: (held, parts) => (held.length === parts.length ? Math.min(...held.map((row) => row[1])) : 0),
  subtract: (held) => (held.length === 1 && held[0].isFirst ? held[0][1] : 0),
  quorum: (held) => (held.length >= 2 && held.length <= 3 ? sum(held) : 0),
}

function combinePlainly(operation, parts) {
  const held = new Map()
  parts.forEach((rows, index) => {
    for (const row of rows) held.set(row[0], [...(held.get(row[0]) ?? []), { ...row, isFirst: index === 0 }])
  })
  const rowOf = ([kmer, rows]) => {
    const extensions = rows[0][2] === undefined ? [] : [rows.reduce((bits, row) => bits | row[2], 0)]
    return [kmer, MODELS[operation](rows, parts), ...extensions]
  }
  return sorted([...held].map(rowOf).filter(([, count]) => count > 0))
}

function overlappingParts(rows, count, seed) {
  const random = seededNumbers(seed)
  return Array.from({ length: count }, () => {
    const share = 1 + random(10)
    const vary = ([kmer, times, bits]) => [
      kmer,
      times + random(3),
      ...(bits === undefined ? [] : [bits & random(256)]),
    ]
    return rows.filter(() => random(10) < share).map(vary)
  })
}

const anyCase = fc
  .tuple(
    anyShape,
    fc.integer(),
    anySize,
    fc.integer({ min: 1, max: 5 }),
    fc.constantFrom(...Object.keys(MODELS)),
  )
  .map(([shape, seed, size, count, operation]) => {
    const parts = overlappingParts(randomRows(shape, seed, size), count, seed)
    return { operation, parts, tables: parts.map((rows) => tableFrom(shape, rows)) }
  })

const QUORUM = { atLeast: 2, atMost: 3 }

test('every operation equals its plain model, with the spectrum from before the thresholds', () => {
  fc.assert(
    fc.property(anyCase, fc.constantFrom(1, 3), ({ operation, parts, tables }, minCount) => {
      const expected = combinePlainly(operation, parts)
      const result = KmerTable[operation](tables, { ...QUORUM, minCount, maxCount: 70000 })
      expect(rowsIn(result).join(' ')).toBe(
        expected.filter(([, count]) => count >= minCount && count <= 70000).join(' '),
      )
      expect(result.spectrum).toEqual(spectrumOf(expected))
    }),
    { numRuns: 60 },
  )
})

test('joined shards are the whole result, byte for byte', () => {
  fc.assert(
    fc.property(anyCase, fc.constantFrom(1, 2, 3, 7), ({ operation, tables }, count) => {
      const options = { ...QUORUM, minCount: 2, tags: { made: 'here' } }
      const filtered = tables.map((table) => KmerTable.filter(table, { maxCount: 300 }))
      const shards = Array.from({ length: count }, (_, at) =>
        KmerTable[operation](filtered, { ...options, shard: { index: at + 1, count } }),
      )
      expect(hex(KmerTable.union(shards.reverse()))).toBe(hex(KmerTable[operation](filtered, options)))
    }),
    { numRuns: 30 },
  )
})

test('a slice longer than the buffers merges right, from 3 tables and from 130', () => {
  const random = seededNumbers(5)
  const shape = shapeOf({ k: 20, strand: 'forward' })
  const rows = sorted(Array.from({ length: 24000 }, () => [`CCCCC${randomText(random, 15)}`, 1]))
  const few = [rows, rows.slice(15000), rows.filter((_, index) => index % 50 === 0)]
  const many = [
    ...few,
    ...Array.from({ length: 127 }, (_, index) => rows.slice(index * 150, index * 150 + 20)),
  ]
  const tables = many.map((part) => tableFrom(shape, part))
  for (const parts of [few, many])
    expect(rowsIn(KmerTable.union(tables.slice(0, parts.length))).join(' ')).toBe(
      combinePlainly('union', parts).join(' '),
    )
  expect(KmerTable.jaccardDistances(tables.slice(0, 2))[0][1]).toBe(1 - few[1].length / rows.length)
})

test('shards of random canonical k-mers are about equally large', () => {
  const table = countPlainly([randomText(seededNumbers(3), 8000)], { k: 21 })
  for (const index of [1, 2, 3, 4]) {
    const [start, end] = slicesOfShard(storedOf(table).shape, { index, count: 4 })
    const size = storedOf(table).rows.reduce(
      (total, row) => total + (row.slice >= start && row.slice < end ? row.distinct : 0),
      0,
    )
    expect(Math.abs(size / table.size - 0.25)).toBeLessThan(0.03)
  }
})
