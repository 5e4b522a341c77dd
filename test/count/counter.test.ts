import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { AminoAcid, countKmers, countStream, DnaStrand, KmerTable, RnaStrand } from 'polymeric'
import { describe, expect, it } from 'vitest'
import { finishAlone } from '../../src/count/counter/alone.js'
import { ColexSorter } from '../../src/count/counter/colex.js'
import { Counter } from '../../src/count/counter/counter.js'
import { overlapOf } from '../../src/count/counter/intake.js'
import { memoryStorage } from '../../src/count/counter/segments.js'
import { counterSizes, settingsOf } from '../../src/count/counter/settings.js'
import { TextRenderer } from '../../src/count/table/text.js'
import { tableOf } from '../../src/count/table/value.js'
import { readFastx } from '../../src/format/fastx/read.js'
import { seededLetters, seededReads } from '../support/random.js'
import { reverseComplement } from '../support/sequences.js'
import { lend } from '../support/streams.js'
import { naiveTsv } from './naive.js'

const tsv = (table) => KmerTable.toText(table)

/** Sequences with all that a counter finds hard: repeats, both strands, palindromes, low complexity and voids. */
const hardSequences = (letters) =>
  fc
    .array(fc.string({ unit: fc.constantFrom(...letters), maxLength: 80, size: 'max' }), {
      minLength: 1,
      maxLength: 4,
    })
    .chain((parts) =>
      fc.array(
        fc
          .array(
            fc.constantFrom(
              ...parts,
              ...parts.map(reverseComplement),
              'N',
              'é',
              'A'.repeat(70),
              'acgu',
              'TA'.repeat(40),
            ),
            { maxLength: 8 },
          )
          .map((chosen) => chosen.join('')),
        { maxLength: 6 },
      ),
    )

const dnaOptions = fc.record({
  k: fc.oneof(fc.integer({ min: 1, max: 64 }), fc.constantFrom(1, 5, 8, 9, 31, 32, 33, 64)),
  strand: fc.constantFrom('canonical', 'forward'),
  extensions: fc.boolean(),
  minCount: fc.constantFrom(1, 1, 2),
  maxCount: fc.constantFrom(undefined, undefined, 3),
})

/** Counts FASTA that is read in pieces, with as little memory as `sizes` allows. */
async function countCramped(sequences, options, sizes, batchBytes = 2 ** 16) {
  const settings = settingsOf(options)
  const counter = new Counter(
    settings,
    { segmentBytes: 2 ** 17, denseBytes: 0, ...sizes },
    { superkmers: memoryStorage, tallies: memoryStorage },
  )
  const fasta = lend(sequences.map((sequence) => `>\n${sequence}\n`).join(''), 4096)
  for await (const batch of readFastx('fasta', fasta, {
    file: '',
    batchBytes,
    overlap: overlapOf(settings.shape),
  }))
    counter.add(batch)
  const steps = finishAlone(counter, settings)
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return tableOf(step.value)
}

describe('countKmers', () => {
  it.each([
    [['ACGTTGCANACG'], 'forward', 'ACG 2,CGT 1,GCA 1,GTT 1,TGC 1,TTG 1'],
    [['ACGTTGCANACG'], 'canonical', 'AAC 1,ACG 3,CAA 1,GCA 2'],
    [['acgTTgca'], 'canonical', 'AAC 1,ACG 2,CAA 1,GCA 2'],
    [['ACGUACG'], 'forward', 'ACG 2,CGT 1,GTA 1,TAC 1'],
    [['AC', 'GT'], 'forward', ''],
    [['A'.repeat(70_000)], 'forward', 'AAA 69998'],
  ])('counts the 3-mers of case %#', (sequences, strand, expected) => {
    const table = countKmers(
      sequences.map((text) => DnaStrand.make(text)),
      { k: 3, strand },
    )
    expect(tsv(table).trim().replaceAll('\t', ' ').replaceAll('\n', ',')).toBe(expected)
  })

  it('agrees with a plain count of DNA', () => {
    fc.assert(
      fc.property(hardSequences('ACGT'), dnaOptions, (sequences, options) => {
        expect(tsv(countKmers(sequences, options))).toBe(naiveTsv(sequences, options))
      }),
      { numRuns: 300 },
    )
  })

  it('agrees with a plain count of protein', () => {
    fc.assert(
      fc.property(
        hardSequences('ACDEFGHIKLMNPQRSTVWYwyX*'),
        fc.integer({ min: 1, max: 25 }),
        (sequences, k) => {
          const options = { k, alphabet: 'protein' }
          expect(tsv(countKmers(sequences, options))).toBe(naiveTsv(sequences, options))
        },
      ),
    )
  })

  it.each([3, 21, 40])('holds large counts exactly, and gives them a spectrum row, at k = %i', (k) => {
    const table = countKmers(['A'.repeat(1_200_000), 'C'.repeat(k + 255), 'AC'.repeat(k).slice(0, k)], {
      k,
      minCount: 2,
    })
    expect(tsv(table)).toBe(`${'A'.repeat(k)}\t${1_200_001 - k}\n${'C'.repeat(k)}\t256\n`)
    expect(table.spectrum).toEqual([
      [1, 1],
      [256, 1],
      [1_200_001 - k, 1],
    ])
  })

  it('counts RNA as DNA, from any iterable', () => {
    expect(countKmers(new Set([RnaStrand.make('ACGU')]), { k: 4 }).get('ACGT')).toBe(1)
  })

  it.each([
    [[[], { k: 0 }], /k must be a whole number from 1 to 64/],
    [[[], { k: 26, alphabet: 'protein' }], /from 1 to 25/],
    [[[], { k: 3, minCount: 3, maxCount: 2 }], /above the greatest/],
    [[[AminoAcid.make('MAKTG')], { k: 3 }], /cannot count this AminoAcid/],
    [[DnaStrand.make('ACGT'), { k: 3 }], /in an array/],
    [['ACGT', { k: 3 }], /in an array/],
  ])('refuses misuse %#', (args, message) => {
    expect(() => countKmers(...args)).toThrow(message)
  })
})

describe('the counter', () => {
  it('loses no window and no extension where a record is cut into pieces', async () => {
    await fc.assert(
      fc.asyncProperty(
        hardSequences('ACGT'),
        dnaOptions,
        fc.integer({ min: 1, max: 150 }),
        async (sequences, options, batchBytes) => {
          expect(tsv(await countCramped(sequences, options, { workBytes: 2 ** 16 }, batchBytes))).toBe(
            naiveTsv(sequences, options),
          )
        },
      ),
    )
  })

  const reads = [
    ...seededReads(seededLetters(20_000, 1), 1500, 120),
    seededLetters(60_000, 2, 'AAAAAAAAAAAC'),
    'T'.repeat(30_000),
  ]

  it.each([
    { k: 11 },
    { k: 31, extensions: true },
    { k: 32, strand: 'forward' },
    { k: 64 },
    { k: 12, alphabet: 'protein' },
    { k: 25, alphabet: 'protein' },
  ])('gives the same counts when no bucket fits its memory: %j', async (options) => {
    const expected = naiveTsv(reads, options)
    expect(tsv(await countCramped(reads, options, { workBytes: 2 ** 13 })) === expected).toBe(true)
    expect(tsv(countKmers(reads, options)) === expected).toBe(true)
  })

  it('sorts a slice too large for two radix passes', () => {
    const { shape } = settingsOf({ k: 20, strand: 'forward' })
    // Multiples of an odd number are distinct; reversed, these keys all start with five A.
    const keys = BigUint64Array.from({ length: 1_100_000 }, (_, index) =>
      BigInt((Math.imul(index, 40503) & (2 ** 30 - 1)) * 1024),
    )
    const sorter = new ColexSorter(shape, counterSizes(2 ** 27, 2 ** 24), memoryStorage)
    sorter.add({ length: keys.length, keys, counts: new Float64Array(keys.length).fill(1) })
    const sorted = Array.from(sorter.sorted(), (entries) => Array.from(entries.keys, Number)).flat()
    expect(sorted).toHaveLength(keys.length)
    expect(sorted.every((key, index) => index === 0 || key > sorted[index - 1])).toBe(true)
  })

  it('sorts entries into colex order, whatever their counts', () => {
    const { shape } = settingsOf({ k: 3, strand: 'forward' })
    const sorter = new ColexSorter(shape, counterSizes(2 ** 24, 0), memoryStorage)
    sorter.add({
      length: 3,
      keys: BigUint64Array.of(1n, 4n, 48n),
      counts: Float64Array.of(2 ** 53 - 1, 2 ** 32, 7),
    })
    const renderer = new TextRenderer(shape, 'tsv', { reversed: true })
    const text = Array.from(sorter.sorted(), (entries) =>
      Buffer.from(renderer.render(entries)).toString(),
    ).join('')
    expect(text).toBe('TAA\t7\nACA\t4294967296\nAAC\t9007199254740991\n')
  })
})

describe('countStream', () => {
  const fastq = '@a\nACGTTGCA\n+\nIII5IIII\n'

  it.each([
    [20, 6],
    [21, 3],
  ])('keeps a base of quality 20 or not, at a least quality of %i', async (minQuality, total) => {
    expect((await countStream(fastq, { k: 3, minQuality })).total).toBe(total)
  })

  it('reads a gzipped blob and reports each stage', async () => {
    const stages = new Set()
    const onProgress = ({ stage, done, total }) => done === total && stages.add(stage)
    const sequence = seededLetters(20_000, 4)
    const table = await countStream(new Blob([gzipSync(`>a\n${sequence}`)]), { k: 21, onProgress })
    expect(tsv(table)).toBe(naiveTsv([sequence], { k: 21 }))
    expect([...stages]).toEqual(['reading', 'counting', 'sorting'])
  })

  it('stops when aborted', async () => {
    const controller = new AbortController()
    const counting = countStream(fastq, {
      k: 3,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    })
    await expect(counting).rejects.toMatchObject({ _tag: 'aborted' })
  })
})
