import fc from 'fast-check'
import { Amino, Dna, MaskedIupac, WeakStrong } from 'polymeric'
import { kmer, packed } from 'polymeric/arbitrary'
import { expect, test } from 'vitest'

test.each([
  [Dna, 4],
  [Amino, 21],
  [MaskedIupac, 32],
  [WeakStrong, 2],
])('packed sequences and k-mers of $name use all its letters', (codec, letters) => {
  const sequences = fc.sample(packed(codec, { minLength: 30, maxLength: 33 }), 50)
  const kmers = fc.sample(kmer(codec, 40), 50)
  expect(new Set(sequences.map(({ length }) => length))).toEqual(new Set([30, 31, 32, 33]))
  expect(new Set(kmers.map(({ k }) => k))).toEqual(new Set([40]))
  for (const values of [sequences, kmers]) expect(new Set(values.join('')).size).toBe(letters)
})
