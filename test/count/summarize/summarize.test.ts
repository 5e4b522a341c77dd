import fc from 'fast-check'
import {
  AminoAcid,
  countKmers,
  DnaStrand,
  Extensions,
  KmerTable,
  orThrow,
  summarizeKmers,
  Summarizers,
} from 'polymeric'
import { describe, expect, test } from 'vitest'
import { randomText, seededNumbers } from '../../support/random.js'
import { canonical, reverseComplement } from '../../support/sequences.js'
import { sorted } from '../table/model.js'

const listed = (summaries) =>
  Array.from(
    summaries,
    ([kmer, { extensions, summary }]) => `${kmer} ${Extensions.toString(extensions)} ${summary}`,
  )

describe('three short reads', () => {
  const reads = [
    { sequence: 'AACGTC', label: 0 },
    { sequence: 'GACGTA', label: 1 },
    { sequence: 'AACG', label: 1, edges: orThrow(Extensions.parse('T|C')) },
  ]

  test('on both strands, a palindrome has the neighbours of both', () => {
    const summaries = summarizeKmers(reads, { k: 4, summarizer: Summarizers.labels() })
    expect(listed(summaries)).toEqual(['AACG T|CT 0,1', 'ACGT AGT|ACT 0,1', 'CGTA A| 1', 'CGTC A| 0,1'])
    expect(summaries.get('ACGT').extensions).toBe(0xbd)
    expect(summaries.get('gacg')).toEqual({ extensions: 0x80, summary: [0, 1] })
    expect(summaries.get('AAAA')).toBeUndefined()
  })

  test('on one strand', () => {
    const summaries = summarizeKmers(reads, { k: 4, strand: 'forward', summarizer: Summarizers.count() })
    expect(listed(summaries)).toEqual(['AACG T|CT 2', 'ACGT AG|AC 2', 'CGTA A| 1', 'CGTC A| 1', 'GACG |T 1'])
  })

  test('rejected k-mers are listed, and extensions towards them stay until pruned', () => {
    const summaries = summarizeKmers(reads, { k: 4, summarizer: Summarizers.count(2) })
    expect(KmerTable.toText(summaries.all)).toBe('AACG\t2\nACGT\t2\nCGTA\t1\nCGTC\t2\n')
    expect(listed(summaries)).toEqual(['AACG T|CT 2', 'ACGT AGT|ACT 2', 'CGTC A| 2'])
    expect(listed(summaries.pruned())).toEqual(['AACG |T 2', 'ACGT AG|CT 2', 'CGTC A| 2'])
    expect(listed(summaries.pruned({ keepUnseen: true }))).toEqual([
      'AACG T|CT 2',
      'ACGT AG|CT 2',
      'CGTC A| 2',
    ])
  })

  test('the label threshold counts observations, not labels', () => {
    const twice = summarizeKmers([DnaStrand.make('AAAAA', { label: 'x' })], {
      k: 4,
      summarizer: Summarizers.labels(2),
    })
    expect(listed(twice)).toEqual(['AAAA A|A x'])
  })

  test('labels sort as numbers, or by the order given', () => {
    const labelled = (labels) => labels.map((label) => ({ sequence: 'AAA', label }))
    expect(
      summarizeKmers(labelled([10, 9, 10]), { k: 3, summarizer: Summarizers.labels() }).get('AAA').summary,
    ).toEqual([9, 10])
    const summarizer = Summarizers.labels(1, { compare: (a, b) => Math.sign(a.id - b.id) })
    expect(
      summarizeKmers(labelled([{ id: 2 }, { id: 1 }, { id: 2 }]), { k: 3, summarizer }).get('AAA').summary,
    ).toEqual([{ id: 1 }, { id: 2 }])
  })

  test('an iterator will do, but sequences that change between passes, or proteins, will not', () => {
    const options = { k: 4, summarizer: Summarizers.count(), maxMemory: 1 }
    expect(summarizeKmers(reads.values(), options).size).toBe(4)
    const once = reads.values()
    expect(() => summarizeKmers(() => once, options)).toThrow('the same each time')
    expect(() => summarizeKmers([{ sequence: AminoAcid.make('ACGT'), label: 0 }], options)).toThrow(
      'AminoAcid',
    )
  })
})

const bitOf = (base) => (base && 'ACGT'.includes(base) ? 1 << 'ACGT'.indexOf(base) : 0)

function observePlainly(reads, k, strand) {
  const observed = new Map()
  for (const { sequence, label, edges = 0 } of reads)
    for (let at = 0; at + k <= sequence.length; at++) {
      const window = sequence.slice(at, at + k)
      if (window.includes('N')) continue
      const left = at === 0 ? edges & 15 : bitOf(sequence[at - 1])
      const bits = left | (at + k === sequence.length ? edges & 240 : bitOf(sequence[at + k]) << 4)
      const kmer = strand === 'canonical' ? canonical(window) : window
      const isOpposite = strand === 'canonical' && kmer === reverseComplement(window)
      if (!observed.has(kmer)) observed.set(kmer, [])
      observed
        .get(kmer)
        .push([(kmer === window ? bits : 0) | (isOpposite ? Extensions.reverseComplement(bits) : 0), label])
    }
  return sorted([...observed])
}

/** Keeps every observation as it came. */
const transcribe = (observations) => ({
  accepted: true,
  extensions: observations.extensions,
  summary: Array.from(observations, ({ extensions, label }) => [extensions, label]),
})

const transcribed = (reads, options) =>
  JSON.stringify(
    Array.from(summarizeKmers(reads, { ...options, summarizer: transcribe }), ([kmer, { summary }]) => [
      `${kmer}`,
      summary,
    ]),
  )

const anyReads = fc.integer().map((seed) => {
  const random = seededNumbers(seed)
  const half = randomText(random, 60)
  const genome = `${half}${reverseComplement(half)}${randomText(random, 30, 'ACGTACGTN')}`
  return Array.from({ length: random(6) }, (_, label) => ({
    sequence: genome.slice(random(40), 60 + random(91)),
    label,
    edges: random(256),
  }))
})
const anyK = fc.constantFrom(1, 2, 4, 7, 32, 33, 40, 64)
const anyStrand = fc.constantFrom('canonical', 'forward')

test('observations equal the plain model, whatever the number of passes', () => {
  fc.assert(
    fc.property(anyReads, anyK, anyStrand, fc.constantFrom(undefined, 700), (reads, k, strand, maxMemory) => {
      expect(transcribed(reads, { k, strand, maxMemory })).toBe(
        JSON.stringify(observePlainly(reads, k, strand)),
      )
    }),
    { numRuns: 40 },
  )
})

test('a sequence longer than a stretch loses no neighbour at the joins', () => {
  const reads = [{ sequence: randomText(seededNumbers(1), 2 ** 14 + 40), label: 0, edges: 0xff }]
  expect(transcribed(reads, { k: 5 })).toBe(JSON.stringify(observePlainly(reads, 5, 'canonical')))
})

test('pruning leaves just the extensions that lead to a k-mer of the table', () => {
  fc.assert(
    fc.property(anyReads, anyK, anyStrand, (reads, k, strand) => {
      const table = countKmers(
        reads.map((read) => read.sequence),
        { k, strand, extensions: true, minCount: 2 },
      )
      const pruned = KmerTable.prune(table)
      const kmers = new Set(Array.from(table.entries('lexicographic'), ([kmer]) => `${kmer}`))
      const holds = (kmer) => kmers.has(strand === 'canonical' ? canonical(kmer) : kmer)
      const expected = [...kmers].map((kmer) => {
        const left = Extensions.bases(table.extensions(kmer), 'left').filter((base) =>
          holds(base + kmer.slice(0, -1)),
        )
        const right = Extensions.bases(table.extensions(kmer), 'right').filter((base) =>
          holds(kmer.slice(1) + base),
        )
        return `${kmer}\t${table.get(kmer)}\t${left.join('')}|${right.join('')}\n`
      })
      expect(KmerTable.toText(pruned)).toBe(expected.join(''))
    }),
    { numRuns: 25 },
  )
})
