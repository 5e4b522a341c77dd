import { inspect } from 'node:util'
import fc from 'fast-check'
import { left, right } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import {
  Alphabets,
  amino,
  AminoAcid,
  Convertible,
  dna,
  DnaDoubleStrand,
  DnaStrand,
  Iupac,
  orThrow,
} from 'polymeric'
import { Polymer, RnaDoubleStrand, RnaStrand, Sequence } from 'polymeric'
import { dnaDoubleStrand, dnaStrand } from 'polymeric/arbitrary'
import { describe, expect, test } from 'vitest'
import { compressed, mismatchesOf, Peptide } from '../sequence/support.js'
import { leftOf, thrown } from '../support/errors.js'

const convert = (...args) => orThrow(Polymer.convert(...args))

describe('the default conversions', () => {
  const types = [DnaStrand, RnaStrand, DnaDoubleStrand, RnaDoubleStrand, AminoAcid, Iupac, Sequence]

  test.each([
    [DnaStrand, [RnaStrand, RnaDoubleStrand, AminoAcid, Iupac]],
    [RnaStrand, [DnaStrand, DnaDoubleStrand, AminoAcid]],
    [DnaDoubleStrand, [RnaStrand, RnaDoubleStrand]],
    [RnaDoubleStrand, [DnaStrand, DnaDoubleStrand]],
    [AminoAcid, []],
    [Iupac, []],
    [Sequence, []],
  ])('from $name are exactly these', (type, targets) => {
    const made = type.make('acg', { label: 'x' })
    const source = made._tag === 'Right' ? made.right : made
    for (const target of types) {
      if (!targets.includes(target))
        expect(leftOf(Polymer.convert(source, target))._tag).toBe('undef_conversion')
      else expect(convert(source, target)).toMatchObject({ _tag: target.name, label: 'x', valid: false })
    }
  })

  test('pass ambiguity codes and gaps, and name anything else', () => {
    expect(convert(DnaStrand.make('acgntRy-'), RnaStrand).sequence).toBe('acgnuRy-')
    expect(mismatchesOf(Polymer.convert(DnaStrand.make('aUg?🧬c*'), RnaStrand))).toBe('U1 ?3 🧬4 *6')
    expect(mismatchesOf(Polymer.convert(RnaStrand.make('at'), DnaDoubleStrand))).toBe('t1')
    expect(mismatchesOf(Polymer.convert(DnaStrand.make('an-u'), Iupac))).toBe('u3')
    const duplex = orThrow(DnaDoubleStrand.make('ac', { bottom: 'tu' }))
    expect(leftOf(Polymer.convert(duplex, RnaDoubleStrand))).toMatchObject({ strand: 'bottom', count: 1 })
  })

  test.each([
    [Alphabets.dna.common, Alphabets.rna.common],
    [Alphabets.dna.withN, Alphabets.rna.withN],
    [Alphabets.dna.iupac, Alphabets.rna.iupac],
    ['TAt-', 'UAu-'],
    [undefined, undefined],
  ])('turn the alphabet %s into %s', (alphabet, counterpart) => {
    const source = DnaStrand.make('TA', { alphabet })
    expect(convert(source, RnaStrand).alphabet).toBe(counterpart)
    expect(convert(source, RnaDoubleStrand).alphabet).toBe(counterpart ?? Alphabets.rna.iupac)
  })

  test('go to RNA and back without loss', () => {
    fc.assert(
      fc.property(dnaStrand({ alphabet: Alphabets.dna.iupac }), dnaDoubleStrand(), (single, double) => {
        expect(convert(convert(single, RnaStrand), DnaStrand)).toStrictEqual(single)
        expect(convert(convert(double, RnaDoubleStrand), DnaDoubleStrand)).toStrictEqual(double)
        expect(Polymer.isValid(convert(double, RnaDoubleStrand))).toBe(true)
      }),
    )
  })

  test('take only the top of a double strand, with no padding', () => {
    const duplex = orThrow(DnaDoubleStrand.make('at', { bottom: 'ggta', offset: -2, alphabet: null }))
    expect(convert(duplex, RnaStrand)).toStrictEqual(RnaStrand.make('au'))
    expect(convert(duplex, RnaDoubleStrand).alphabet).toBeUndefined()
  })

  test('translate leniently and through stops', () => {
    expect(convert(DnaStrand.make('atggcnaaracnggntaannn', { alphabet: 'x' }), AminoAcid)).toStrictEqual(
      AminoAcid.make('MAKTG*X'),
    )
    expect(leftOf(Polymer.convert(dna('atgg'), AminoAcid))._tag).toBe('seq_len_mismatch')
  })
})

describe('a converter for one call', () => {
  test('replaces the default, with no fallback', () => {
    const conversion = Convertible.translation(2)
    expect(convert(dna('ATATGAAGA'), AminoAcid, { conversion }).sequence).toBe('MW*')
    expect(leftOf(Polymer.convert(dna('ATA'), RnaStrand, { conversion }))).toEqual({
      _tag: 'undef_conversion',
      message: 'no conversion from DnaStrand to RnaStrand is defined',
    })
    expect(leftOf(Polymer.convert(dna('ACG'), DnaStrand, { conversion: compressed }))._tag).toBe(
      'undef_conversion',
    )
  })

  test("gets a user type's own chunks, its data and the target", () => {
    const calls = []
    const conversion = Convertible.from(Peptide).kwise(Sequence, 6, (chunks, data, target) => {
      calls.push([chunks.length, [...chunks], data, target])
      return left({ _tag: 'mine', message: 'no' })
    })
    expect(
      leftOf(Polymer.convert(new Peptide('abcdefghijkl', { label: 'p' }), Sequence, { conversion }))._tag,
    ).toBe('mine')
    expect(leftOf(Polymer.convert(new Peptide('abcde'), Sequence, { conversion }))._tag).toBe(
      'seq_len_mismatch',
    )
    expect(calls).toEqual([[2, ['abcdef', 'ghijkl'], { label: 'p', length: 12, valid: false }, Sequence]])
  })

  test('lets its exceptions through', () => {
    const conversion = Convertible.from(DnaStrand).to(Sequence, (strand) => strand.nothing())
    expect(() => Polymer.convert(dna('A'), Sequence, { conversion })).toThrow(TypeError)
  })

  test('is refused when declared with a bad k, source or target', () => {
    expect(() => Convertible.from(DnaStrand).kwise(Sequence, 0, right)).toThrow(thrown('invalid_argument'))
    expect(() => Convertible.from('DnaStrand')).toThrow(thrown('invalid_argument'))
    expect(() => Convertible.from(DnaStrand).to('RnaStrand', right)).toThrow(thrown('invalid_argument'))
  })
})

describe('a registry', () => {
  test('is a value: registering changes nothing else', () => {
    const registry = Convertible.defaults.register(compressed)
    expect(convert(amino('maktg'), DnaStrand, { registry }).sequence).toBe('atggcnaaracnggn')
    expect(convert(dna('t'), RnaStrand, { registry }).sequence).toBe('u')
    expect(leftOf(Polymer.convert(amino('maktg'), DnaStrand))._tag).toBe('undef_conversion')
  })

  test('prefers the later converter', () => {
    const registry = Convertible.defaults.register(Convertible.translation(6), Convertible.translation(2))
    expect(convert(dna('TGATAA'), AminoAcid, { registry }).sequence).toBe('W*')
  })

  test('never chains converters by itself', () => {
    const registry = Convertible.defaults.register(compressed)
    expect(leftOf(Polymer.convert(amino('m'), RnaStrand, { registry }))._tag).toBe('undef_conversion')
  })

  test.each([new Peptide('m'), 'ACGT', null, undefined, { ...dna('A') }])(
    'has no converter for %j',
    (source) => {
      expect(leftOf(Polymer.convert(source, RnaStrand))._tag).toBe('no_converter')
    },
  )

  test('may be empty', () => {
    expect(leftOf(pipe(dna('A'), Polymer.convert(RnaStrand, { registry: Convertible.empty })))._tag).toBe(
      'no_converter',
    )
  })
})

describe('composition', () => {
  const transcription = Convertible.defaults.converter(DnaStrand, RnaStrand)

  test('goes through the shared type, and passes on an error from either step', () => {
    const conversion = transcription.andThen(Convertible.translation(2))
    expect(inspect(conversion)).toBe('Converter(DnaStrand → AminoAcid)')
    expect(convert(dna('ATATGA', { label: 'x' }), AminoAcid, { conversion })).toStrictEqual(
      AminoAcid.make('MW', { label: 'x' }),
    )
    const tags = ['AUG', 'AT'].map(
      (text) => leftOf(Polymer.convert(DnaStrand.make(text), AminoAcid, { conversion }))._tag,
    )
    expect(tags).toEqual(['mismatch_alpha', 'seq_len_mismatch'])
  })

  test('is refused where the converters do not meet, or meet in two types', () => {
    expect(() => transcription.andThen(compressed)).toThrow(thrown('invalid_argument'))
    expect(() => Convertible.backTranslation().andThen(Convertible.translation())).toThrow(
      /Iupac and DnaStrand/,
    )
    expect(() => Convertible.defaults.converter(AminoAcid, DnaStrand)).toThrow(thrown('invalid_argument'))
  })
})
