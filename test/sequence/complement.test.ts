import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import { Alphabets, amino, dna, DnaStrand, Iupac, Letters, orThrow, Polymer, RnaStrand } from 'polymeric'
import { dnaStrand, iupacStrand, rnaStrand } from 'polymeric/arbitrary'
import { expect, test } from 'vitest'
import { leftOf, thrown } from '../support/errors.js'
import { vectors } from '../support/vectors.js'
import { mismatchesOf } from './support.js'

test.each(vectors('translation').complement)('pairs $molecule $sequence', (c) => {
  const alphabet = `${Alphabets[c.molecule].iupac}-`
  expect(orThrow(Letters.complement(c.sequence, c.molecule, alphabet))).toBe(c.complement)
  expect(orThrow(Letters.reverseComplement(c.sequence, c.molecule, alphabet))).toBe(c.reverse_complement)
})

test('both complements are involutions, and differ by a reversal', () => {
  fc.assert(
    fc.property(
      fc.oneof(dnaStrand(), rnaStrand({ alphabet: Alphabets.rna.iupac }), iupacStrand()),
      (strand) => {
        const [paired, opposite] = [Polymer.complement, Polymer.reverseComplement].map((f) =>
          orThrow(f(strand)),
        )
        expect(orThrow(Polymer.complement(paired))).toStrictEqual(strand)
        expect(orThrow(Polymer.reverseComplement(opposite))).toStrictEqual(strand)
        expect(Polymer.reverse(paired)).toStrictEqual(opposite)
      },
    ),
  )
})

test('keeps the label, records the alphabet and is not marked valid', () => {
  expect(orThrow(pipe(dna('AAC', { label: 'x' }), Polymer.reverseComplement('AC')))).toStrictEqual(
    DnaStrand.make('GTT', { label: 'x', alphabet: 'AC' }),
  )
})

test('reports a letter outside the alphabet or without a partner, where it was in the input', () => {
  expect(mismatchesOf(Polymer.reverseComplement(RnaStrand.make('acgnu')))).toBe('n3')
  const result = Polymer.reverseComplement(DnaStrand.make('A🧬?TC'), 'AT?')
  expect(mismatchesOf(result)).toBe('🧬1 ?2 C4')
  expect(leftOf(result).alphabet).toBe('AT?')
})

test('an Iupac strand needs no alphabet for its codes and gaps', () => {
  expect(orThrow(Polymer.reverseComplement(Iupac.make('ARN-y'))).sequence).toBe('r-NYT')
})

test('a text longer than the shared buffer leaves earlier results alone', () => {
  const short = orThrow(Letters.complement('AC', 'dna'))
  expect(orThrow(Letters.reverseComplement('AAC'.repeat(30_000), 'dna'))).toBe('GTT'.repeat(30_000))
  expect(short).toBe('TG')
})

test('one letter has a partner or is an unknown code', () => {
  expect(orThrow(Letters.partner('a', 'rna'))).toBe('u')
  expect(leftOf(Letters.partner('N', 'dna'))).toMatchObject({
    _tag: 'unknown_code',
    symbol: 'N',
    alphabet: Alphabets.dna.common,
  })
  expect(['', 'AC'].map((text) => leftOf(Letters.partner(text, 'dna'))._tag)).toEqual([
    'unknown_code',
    'unknown_code',
  ])
})

test('a protein has no complement, even when spelled in bases', () => {
  expect(() => Polymer.complement(amino('ACGT'))).toThrow(thrown('invalid_argument'))
})
