import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Dna, findLowComplexity, Kmer, RnaStrand } from '../../src/index.js'
import { entropyOfCounts } from '../../src/packed/entropy/kmer.js'
import { ComplexityScanner } from '../../src/packed/entropy/mask.js'
import { seededLetters } from '../support/random.js'
import { windowsOf } from '../support/sequences.js'
import { kmer, textOf } from './support.js'

const repeated = (unit) => unit.repeat(31).slice(0, 31)
const CLASSES = [4, 10, 24, 70, 208, 700]

/** The definition, word for word. */
function entropyOfSize(text, size, measure) {
  const rotations = (word) => new Set(Array.from(word, (_, cut) => word.slice(cut) + word.slice(0, cut)))
  const classes = windowsOf(text, size).map((word) => [...rotations(word)].sort()[0])
  const n = classes.length
  let entropy = Math.log(n)
  for (const word of classes) {
    const credit = measure === 'filter' ? Math.log(rotations(word).size) : 0
    entropy += (credit - Math.log(classes.filter((other) => other === word).length)) / n
  }
  const kinds = measure === 'filter' ? 4 ** size : CLASSES[size - 1]
  const [q, r] = [Math.floor(n / kinds), n % kinds]
  const term = (count) => (count / n) * Math.log(count / n)
  const most = n < kinds ? Math.log(n) : -((kinds - r) * term(q) + r * term(q + 1))
  return Math.max(0, entropy / most)
}

const sizesOf = (k, wordSize) => Array.from({ length: Math.min(wordSize, k - 1) }, (_, index) => index + 1)

const repetitive = (letters) =>
  fc
    .array(
      fc.tuple(
        fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 6 }),
        fc.integer({ min: 1, max: 5 }),
      ),
      { maxLength: 8 },
    )
    .map((parts) => parts.map(([unit, times]) => unit.repeat(times)).join(''))

test.each([
  [repeated('A'), 0, 0],
  [`${'A'.repeat(30)}C`, 0.0558, 0.0462],
  [repeated('AC'), 0.208, 0],
  [repeated('ACG'), 0.3263, 0],
  [repeated('ACGT'), 0.416, 0],
  ['GGGTGATGGCCGCTGCCGATGGCGTCAAATC', 0.9273, 0.7347],
  ['ACGTTGCAAG', 1, 0.7897],
  ['A', 0, 0],
])('the entropies of %s', (text, filter, mask) => {
  expect([Kmer.entropy(kmer(text)), Kmer.entropy(kmer(text), { measure: 'mask' })]).toEqual([filter, mask])
})

test('word entropy is that of its definition, to four decimals', () => {
  const texts = fc.oneof(
    textOf(Dna, 2, 40),
    repetitive('ACGT').filter((text) => text.length > 1),
  )
  fc.assert(
    fc.property(
      texts,
      fc.constantFrom('filter', 'mask'),
      fc.integer({ min: 1, max: 6 }),
      (text, measure, wordSize) => {
        const exact = Math.min(
          ...sizesOf(text.length, wordSize).map((size) => entropyOfSize(text, size, measure)),
        )
        return Math.abs(Kmer.entropy(kmer(text), { measure, wordSize }) - exact) < 0.0000501
      },
    ),
  )
})

test('letter entropy is exactly 1 for an even split of two bases', () => {
  const bits = (text) => Kmer.entropy(kmer(text), { measure: 'letters' })
  expect(['AAAA', 'TATA', 'ACGT'].map(bits)).toEqual([0, 1, 2])
  expect(bits(repeated('TA'))).toBeCloseTo(0.99925, 5)
  expect(entropyOfCounts(15, 0, 0, 16)).toBe(bits(repeated('TA')))
})

test('the worked example of masking', () => {
  const text = 'gattcgcagtaaaaaaaaaaaactggcatcgt'
  const options = { k: 8, entropyWordSize: 2 }
  expect(findLowComplexity(text, options)).toEqual([{ start: 8, end: 24 }])
  const { entropies } = new ComplexityScanner(options).scores(Buffer.from(text))
  expect([...entropies.subarray(6, 11)]).toEqual([0.758, 0.5306, 0.4092, 0.2108, 0])
  expect(findLowComplexity('gattcgcagtnctggcatcgtac', options)).toEqual([{ start: 10, end: 11 }])
  expect(findLowComplexity('gattcgc', options)).toEqual([{ start: 0, end: 7 }])
  expect(findLowComplexity(RnaStrand.make(text.replaceAll('t', 'U')), options)).toEqual([
    { start: 8, end: 24 },
  ])
})

const flagsOf = (regions, length) => {
  const flags = Array(length).fill(false)
  for (const { start, end } of regions) flags.fill(true, start, end)
  return flags
}

test('a position scores as the least window over it', () => {
  const sizes = [fc.integer({ min: 2, max: 12 }), fc.integer({ min: 1, max: 4 })]
  fc.assert(
    fc.property(
      repetitive('AACCGGTTN'),
      ...sizes,
      fc.constantFrom(0, 0.5, 0.8),
      (text, k, wordSize, maxEntropy) => {
        const windows = windowsOf(text, k).map((window) =>
          window.includes('N')
            ? []
            : sizesOf(k, wordSize).map((size) => [
                Number(entropyOfSize(window, size, 'mask').toFixed(4)),
                size,
              ]),
        )
        const expected = Array.from(text, (letter, position) => {
          const over = windows.slice(Math.max(position - k + 1, 0), position + 1).flat()
          return letter === 'N' ? [0, 0] : (over.sort((a, b) => a[0] - b[0] || b[1] - a[1])[0] ?? [1, 0])
        })
        const scanner = new ComplexityScanner({ k, entropyWordSize: wordSize, maxEntropy })
        const { entropies, wordSizes } = scanner.scores(Buffer.from(text))
        expect(Array.from(entropies, (entropy, position) => [entropy, wordSizes[position]])).toEqual(expected)
        expect(flagsOf(scanner.lowRegions(Buffer.from(text)), text.length)).toEqual(
          expected.map(([entropy]) => entropy <= maxEntropy),
        )
      },
    ),
    { numRuns: 60 },
  )
})

test('no window is lost between the stretches of a long sequence', () => {
  const text = seededLetters(9000, 1, 'AAAACGT')
  const low = windowsOf(text, 9).flatMap((window, start) =>
    Kmer.entropy(kmer(window), { measure: 'mask' }) <= 0.4 ? [{ start, end: start + 9 }] : [],
  )
  expect(flagsOf(findLowComplexity(text, { k: 9, maxEntropy: 0.4 }), 9000).join()).toBe(
    flagsOf(low, 9000).join(),
  )
  expect(findLowComplexity('A'.repeat(9000))).toEqual([{ start: 0, end: 9000 }])
})

test.each([{ k: 1 }, { entropyWordSize: 9 }, { maxEntropy: 2 }, { maxEntropy: NaN }])(
  '%o is refused',
  (options) => {
    expect(() => findLowComplexity('ACGT', options)).toThrow('must be')
  },
)
