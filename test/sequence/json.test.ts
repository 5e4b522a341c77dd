import fc from 'fast-check'
import * as t from 'io-ts'
import { Alphabets, dna, DnaDoubleStrand, DnaStrand, Json, orThrow, Polymer, rna, Sequence } from 'polymeric'
import * as arbitrary from 'polymeric/arbitrary'
import { expect, test } from 'vitest'
import { leftOf } from '../support/errors.js'
import { Peptide } from './support.js'

const messages = (result) => leftOf(result).map(({ message }) => message)

test.each([
  [Json.DnaStrand, arbitrary.dnaStrand()],
  [Json.RnaStrand, arbitrary.rnaStrand()],
  [Json.Iupac, arbitrary.iupacStrand()],
  [Json.AminoAcid, arbitrary.aminoAcid()],
  [Json.Sequence, arbitrary.strand(Sequence, { alphabet: '"\\🧬\n' })],
  [Json.DnaDoubleStrand, arbitrary.dnaDoubleStrand()],
  [Json.RnaDoubleStrand, arbitrary.rnaDoubleStrand()],
  [Json.strand(Peptide), arbitrary.strand(Peptide, { alphabet: 'mak' })],
])('$name round-trips through JSON, validated or not', (codec, values) => {
  fc.assert(
    fc.property(values, (value) => {
      for (const polymer of [value, orThrow(Polymer.validate(value))]) {
        expect(codec.is(polymer)).toBe(true)
        expect(codec.is({ ...polymer })).toBe(false)
        expect(JSON.stringify(codec.encode(polymer))).toBe(JSON.stringify(polymer))
        expect(orThrow(codec.decode(JSON.parse(JSON.stringify(polymer))))).toStrictEqual(polymer)
      }
    }),
    { numRuns: 30 },
  )
})

test('a double strand keeps its lack of an alphabet', () => {
  const duplex = orThrow(DnaDoubleStrand.make('ac', { alphabet: null }))
  expect(orThrow(Json.DnaDoubleStrand.decode(JSON.parse(JSON.stringify(duplex))))).toStrictEqual(duplex)
})

test('reads a bare string, and null for a missing field', () => {
  expect(orThrow(Json.DnaStrand.decode('acgx'))).toStrictEqual(DnaStrand.make('acgx'))
  expect(orThrow(Json.DnaStrand.decode({ sequence: 'a', label: null }))).toStrictEqual(DnaStrand.make('a'))
  expect(orThrow(Json.DnaDoubleStrand.decode('ac')).bottom.sequence).toBe('tg')
})

test.each([null, 7, [], {}, { sequence: 7 }, { sequence: 'a', label: 7 }, { sequence: 'a', alphabet: {} }])(
  'refuses %j',
  (input) => expect(Json.DnaStrand.decode(input)._tag).toBe('Left'),
)

test('refuses another type, a false claim of validity and an impossible double strand', () => {
  expect(messages(Json.DnaStrand.decode(rna('ACG').toJSON()))).toEqual(['expected DnaStrand, not RnaStrand'])
  expect(messages(Json.DnaStrand.decode({ ...dna('A').toJSON(), sequence: 'X' }))[0]).toMatch("'X' at 0")
  expect(messages(Json.DnaDoubleStrand.decode({ top: 'a', offset: -1 }))[0]).toMatch('must be given')
  expect(messages(Json.DnaDoubleStrand.decode({ top: 'a', offset: 0.5 }))[0]).toMatch('whole number')
})

test('valid applies its own alphabet, whatever the sender says, and keeps the path', () => {
  const Primer = Json.valid(Json.DnaStrand, Alphabets.dna.common)
  const Body = t.type({ primers: t.array(Primer) })
  const [error] = leftOf(
    Body.decode({ primers: ['ACGT', { sequence: 'ACX', alphabet: 'ACX', valid: true }] }),
  )
  expect(error.context.map(({ key }) => key)).toEqual(['', 'primers', '1'])
  expect(error.message).toBe("'X' at 2: not in the alphabet ATGCatgc")
  expect(orThrow(Primer.decode('ACGT'))).toStrictEqual(dna('ACGT'))
  expect([dna('A'), DnaStrand.make('X')].map(Primer.is)).toEqual([true, false])
})
