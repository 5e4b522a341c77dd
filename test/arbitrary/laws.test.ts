import fc from 'fast-check'
import { left, right } from 'fp-ts/lib/Either.js'
import { AminoAcid, Convertible, DnaStrand, Polymer, RnaStrand, Sequence } from 'polymeric'
import * as arbitrary from 'polymeric/arbitrary'
import { checkConverter, checkPolymeric } from 'polymeric/arbitrary'
import { describe, expect, test } from 'vitest'
import { compressed, Peptide } from '../sequence/support.js'
import { thrown } from '../support/errors.js'

const quick = { numRuns: 30 }
const BUILT_IN = ['dnaStrand', 'rnaStrand', 'iupacStrand', 'aminoAcid', 'dnaDoubleStrand', 'rnaDoubleStrand']

describe.each(BUILT_IN)('%s', (name) => {
  test('is lawful', () => expect(() => checkPolymeric(arbitrary[name](), quick)).not.toThrow())

  test('gives valid values of the lengths asked for', () => {
    const values = fc.sample(arbitrary[name]({ minLength: 4, maxLength: 13, multipleOf: 3 }), 100)
    expect(new Set(values.map(({ length }) => length))).toEqual(new Set([6, 9, 12]))
    expect(values.every((value) => Polymer.isValid(value))).toBe(true)
  })
})

test('double strands overhang both ways', () => {
  const signs = fc.sample(arbitrary.dnaDoubleStrand(), 50).map(({ offset }) => Math.sign(offset))
  expect(new Set(signs).size).toBe(3)
})

test.each([
  ['isValid is true exactly', { isValid: () => true }],
  ['kmers cuts the whole value', { kmers: () => right({ chunks: ['m'], data: {} }) }],
  ['same type and letters', { validate: () => right(Sequence.make('m')), isValid: () => true }],
  ['one record', { toFasta: () => '>a\nm' }],
  [
    'no operation changes',
    {
      toFasta() {
        this.seen.push(1)
        return '>\n\n'
      },
    },
  ],
])('checkPolymeric catches a type that breaks "%s"', (law, methods) => {
  class Broken extends Peptide {
    seen = []
  }
  Object.assign(Broken.prototype, methods)
  const check = () => checkPolymeric(arbitrary.strand(Broken, { alphabet: 'mak' }), quick)
  expect(check).toThrow(thrown('broken_law'))
  expect(check).toThrow(new RegExp(`${law}[^]*Counterexample`))
})

describe('checkConverter', () => {
  const inverse = Convertible.defaults.converter(RnaStrand, DnaStrand)

  test('passes lawful converters', () => {
    const transcription = Convertible.defaults.converter(DnaStrand, RnaStrand)
    expect(() => checkConverter(transcription, arbitrary.dnaStrand(), { ...quick, inverse })).not.toThrow()
    expect(() => checkConverter(compressed, arbitrary.aminoAcid({ alphabet: 'maktg' }), quick)).not.toThrow()
  })

  let calls = 0
  test.each([
    ['gives that type', (strand) => right(AminoAcid.make(strand.sequence))],
    ['gives that type', () => left('no')],
    ['gives that type', (strand) => RnaStrand.make(strand.sequence)],
    ['never throws', () => JSON.parse('')],
    ['succeeds for some', () => left({ _tag: 'never', message: 'no' })],
    ['same result', () => right(RnaStrand.make('a', { label: String(calls++) }))],
    ['and back', (strand) => right(RnaStrand.make(strand.sequence.toUpperCase().replaceAll('T', 'U')))],
  ])('catches a converter that breaks "%s"', (law, convert) => {
    const converter = Convertible.from(DnaStrand).to(RnaStrand, convert)
    expect(() => checkConverter(converter, arbitrary.dnaStrand(), { ...quick, inverse })).toThrow(law)
  })

  test('refuses an inverse that it could not try', () => {
    expect(() => checkConverter(compressed, arbitrary.aminoAcid(), { ...quick, inverse })).toThrow(
      thrown('invalid_argument'),
    )
  })
})
