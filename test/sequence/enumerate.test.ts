import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import {
  Alphabets,
  AminoAcid,
  dna,
  DnaDoubleStrand,
  DnaStrand,
  orThrow,
  Polymer,
  rna,
  Sequence,
} from 'polymeric'
import { dnaStrand } from 'polymeric/arbitrary'
import { describe, expect, test } from 'vitest'
import { thrown } from '../support/errors.js'
import { Peptide } from './support.js'

const anyText = fc.string({ unit: fc.constantFrom(...'ACgté🧬') })
const position = fc.integer({ min: -12, max: 12 })

test('at, slice, reverse and iteration agree with an array of characters', () => {
  fc.assert(
    fc.property(anyText, position, position, (text, start, end) => {
      const [strand, characters] = [Sequence.make(text), [...text]]
      expect([...strand]).toEqual(characters)
      expect(strand.length).toBe(characters.length)
      expect(Polymer.at(strand, start)).toBe(characters.at(start))
      expect(Polymer.slice(strand, { start, end }).sequence).toBe(characters.slice(start, end).join(''))
      expect(Polymer.slice(strand, { start, count: Math.abs(end) }).sequence).toBe(
        characters.slice(start).slice(0, Math.abs(end)).join(''),
      )
      expect(Polymer.reverse(strand).sequence).toBe(characters.reverse().join(''))
    }),
  )
})

test('results keep type, label and alphabet, but not validity', () => {
  const strand = dna('acg', { label: 'x' })
  const like = (text) => DnaStrand.make(text, { label: 'x', alphabet: Alphabets.dna.common })
  expect(Polymer.reverse(strand, 'tt')).toStrictEqual(like('gcatt'))
  expect(Polymer.slice(strand, {})).toStrictEqual(like('acg'))
  expect(Polymer.map(strand, (base, index) => base.repeat(index))).toStrictEqual(like('cgg'))
  expect(Polymer.chunkEvery(strand, 2)).toStrictEqual([like('ac'), like('g')])
})

test('map counts on through a long strand', () => {
  const mapped = Polymer.map(dna('A'.repeat(10_000)), (_, index) =>
    index % 5000 === 4999 ? String(index) : '',
  )
  expect(mapped.sequence).toBe('49999999')
})

test('each has a data-last form', () => {
  const strand = AminoAcid.make('ymabagta')
  expect(pipe(strand, Polymer.contains('mabag'))).toBe(true)
  expect(pipe(strand, Polymer.at(99, '?'))).toBe('?')
  expect(pipe(strand, Polymer.slice({ start: -3 }), Polymer.reverse('!'), Polymer.chunkEvery(2)).join()).toBe(
    'at,g!',
  )
})

test('a slice by bare numbers, or a position that is no integer, is refused', () => {
  expect(() => Polymer.slice(dna('ACGT'), 1, 2)).toThrow(thrown('invalid_argument'))
  expect(() => Polymer.slice(dna('ACGT'), { start: 1, end: 2, count: 2 })).toThrow(thrown('invalid_argument'))
  expect(() => Polymer.at(dna('ACGT'), 0.5)).toThrow(thrown('invalid_argument'))
  expect(() => Polymer.chunkEvery(dna('ACGT'), 2, { step: 0 })).toThrow(thrown('invalid_argument'))
})

test.each([
  [3, { leftover: { pad: 'nn' } }, 'acg tan'],
  [4, { leftover: { pad: 'n' } }, 'acgt an'],
  [3, { step: 1, leftover: 'discard' }, 'acg cgt gta'],
  [5, { leftover: { pad: 'n' } }, 'acgta'],
  [9, {}, 'acgta'],
])('chunkEvery %d %j', (size, options, expected) => {
  expect(Polymer.chunkEvery(dna('acgta'), size, options).join(' ')).toBe(expected)
})

test('chunkWhile emits what its fold says, and may stop early', () => {
  const runs = Polymer.chunkWhile({
    initial: '',
    step: (run, base) => {
      if (base === 'N') return { state: run, done: true }
      return run === '' || run[0] === base ? { state: run + base } : { state: base, emit: run }
    },
    finish: (run) => run || undefined,
  })
  expect(runs(DnaStrand.make('AAACGGNTT'))).toStrictEqual(
    ['AAA', 'C', 'GG'].map((run) => DnaStrand.make(run)),
  )
  expect(runs(DnaStrand.make(''))).toEqual([])
})

test('concat joins one type only', () => {
  expect(
    Polymer.concat(DnaStrand.make('A'), dna('C', { label: 'c' }), dna('G', { label: 'g' })),
  ).toStrictEqual(DnaStrand.make('ACG', { label: 'c', alphabet: Alphabets.dna.common }))
  expect(Polymer.concat(Sequence.make('a🧬'), Sequence.make('c')).length).toBe(3)
  expect(() => Polymer.concat(dna('A'), rna('A'))).toThrow('cannot join RnaStrand to DnaStrand')
})

describe('instances', () => {
  const short = dnaStrand({ alphabet: 'Aa', maxLength: 2 })

  test('Ord is the order of the letters, and agrees with Eq', () => {
    fc.assert(
      fc.property(short, short, (a, b) => {
        const expected = a.sequence === b.sequence ? 0 : a.sequence < b.sequence ? -1 : 1
        expect(Polymer.getOrd(DnaStrand).compare(a, b)).toBe(expected)
        expect(Polymer.getEq(DnaStrand).equals(a, b)).toBe(expected === 0)
      }),
    )
  })

  test('double strands differ by either strand and by offset', () => {
    const [first, ...others] = [{}, { label: 'x' }, { bottom: 'aa' }, { bottom: 'tg', offset: 1 }].map(
      (options) => orThrow(DnaDoubleStrand.make('ac', options)),
    )
    expect(others.map((other) => Polymer.getEq(DnaDoubleStrand).equals(first, other))).toEqual([
      true,
      false,
      false,
    ])
  })

  test('the monoid is lawful, labels included', () => {
    const { concat, empty } = Polymer.getMonoid(DnaStrand)
    fc.assert(
      fc.property(short, short, short, (a, b, c) => {
        expect(concat(concat(a, b), c)).toStrictEqual(concat(a, concat(b, c)))
        expect([concat(empty, a), concat(a, empty)]).toStrictEqual([a, a])
      }),
    )
  })

  test("they serve a user's type", () => {
    expect(Polymer.getShow(Peptide).show(Polymer.getMonoid(Peptide).empty)).toBe('Peptide()')
  })
})
