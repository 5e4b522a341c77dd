import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Kmer, Packed } from '../../src/index.js'
import { forAnyCodec, packed, sliceOf } from './support.js'

test('the least k-mer is the colexicographic one', () => {
  const least = (text) => Packed.minimizer(packed(text), 8)
  expect(least('GCTCGATCGTAAAAAATCGTATT')).toMatchObject({ position: 8, rank: 14n })
  expect(String(least('ACTGCTAGCA').kmer)).toBe('TGCTAGCA')
  expect(least('ACTGCTAGCA').rank).toBe(6363n)
  expect(least('ACTGCTA')).toBeUndefined()
})

test('of equals the first wins, however long the run', () => {
  const sequence = packed('A'.repeat(1000))
  expect(Packed.minimizer(sequence, 5).position).toBe(0)
  expect(Array.from(Packed.minimizers(sequence, 5, 300), ({ position }) => position)).toEqual([
    ...Array(697).keys(),
  ])
})

test('minimizers are those of a plain search, for any codec, width and ranking', () => {
  const size = (max) => fc.integer({ min: 1, max })
  forAnyCodec(
    (codec) => [
      sliceOf(codec),
      fc.oneof(size(4), size(70)),
      size(20),
      fc.constantFrom('colex', 'hash'),
      fc.boolean(),
    ],
    (codec, { sequence }, k, window, order, wantsCanonical) => {
      const canonical = wantsCanonical && 'complement' in codec
      const all = Array.from(Packed.kmers(sequence, k), (kmer, position) => {
        const form = canonical ? Kmer.canonical(kmer) : kmer
        return { kmer, position, rank: order === 'hash' ? BigInt(Kmer.hash(form)) : form.value }
      })
      const least = (some) => some.reduce((best, next) => (next.rank < best.rank ? next : best), some[0])
      const winners = all.slice(window - 1).map((_, start) => least(all.slice(start, start + window)))
      expect(Packed.minimizer(sequence, k, { order, canonical })).toEqual(least(all))
      expect([...Packed.minimizers(sequence, k, window, { order, canonical })]).toEqual([...new Set(winners)])
    },
  )
})
