import fc from 'fast-check'
import {
  Alphabets,
  amino,
  AminoAcid,
  Convertible,
  dna,
  DnaStrand,
  GeneticCode,
  Iupac,
  orThrow,
  Polymer,
} from 'polymeric'
import { aminoAcid, geneticCode, iupacStrand } from 'polymeric/arbitrary'
import { describe, expect, test } from 'vitest'
import { leftOf, thrown } from '../support/errors.js'
import { vectors } from '../support/vectors.js'

const cases = vectors('translation')

const outcome = (result) =>
  result._tag === 'Left' ? { error: result.left._tag } : { ok: String(result.right) }
const translate = (text, options) => Polymer.translate(DnaStrand.make(text), options)

test.each(cases.translate)('translates $sequence by table $table (to stop: $to_stop, CDS: $cds)', (c) => {
  const mode = c.cds ? 'cds' : c.to_stop ? 'to-stop' : 'through'
  expect(outcome(translate(c.sequence, { table: c.table, mode }))).toEqual(c.expect)
})

test.each(cases.six_frames)('translates $sequence in six frames by table $table', (c) => {
  const frames = orThrow(Polymer.sixFrames(DnaStrand.make(c.sequence), { table: c.table }))
  expect(
    frames.map(({ frame, protein }) => [frame > 0 ? `+${frame}` : `${frame}`, protein.sequence]),
  ).toEqual(Object.entries(c.frames))
})

test('reads all 3375 IUPAC codons, and strictly fails on exactly the ambiguous ones', () => {
  const { letters, amino_acids: residues } = cases.ambiguous_standard
  const codons = [...letters].flatMap((a) => [...letters].flatMap((b) => [...letters].map((c) => a + b + c)))
  const strictly = [...residues].map((ok) =>
    'BZJX'.includes(ok) ? { error: 'ambiguous_translation' } : { ok },
  )
  expect(outcome(translate(codons.join('')))).toEqual({ ok: residues })
  expect(codons.map((codon) => outcome(translate(codon, { strict: true })))).toEqual(strictly)
  expect(codons.map((codon) => outcome(GeneticCode.ncbi(1).translateCodon(codon, { strict: true })))).toEqual(
    strictly,
  )
})

test('a frame is a shift of the strand or of its reverse complement', () => {
  const frames = fc.constantFrom(1, 2, 3, -1, -2, -3)
  fc.assert(
    fc.property(
      iupacStrand({ alphabet: Alphabets.dna.iupac }),
      geneticCode(),
      frames,
      (strand, table, frame) => {
        const read = frame > 0 ? strand : orThrow(Polymer.reverseComplement(strand))
        const codons = read.sequence.slice(Math.abs(frame) - 1).match(/.{3}/g) ?? []
        const expected = codons.map((codon) => orThrow(table.translateCodon(codon))).join('')
        expect(orThrow(Polymer.translate(strand, { table, frame }))).toStrictEqual(
          AminoAcid.make(expected, { label: strand.label }),
        )
      },
    ),
  )
})

test.each([
  ['ATG---', {}, { _tag: 'invalid_codon', codon: '---', index: 3 }],
  ['ATGAéG', {}, { _tag: 'invalid_codon', codon: 'AéG', index: 3 }],
  ['🧬ATGA🧬G', { frame: 2 }, { _tag: 'invalid_codon', codon: 'A🧬G', index: 4 }],
  ['CA?CCATG', { frame: -2 }, { _tag: 'invalid_codon', codon: 'A?C', index: 1 }],
  ['ATGYTN', { strict: true }, { message: '"YTN" at 3 has more than one translation' }],
  ['ATGGCCTAAGCCTAA', { mode: 'cds' }, { _tag: 'internal_stop', index: 6 }],
  ['ATG', { mode: 'cds' }, { _tag: 'no_stop_codon' }],
  ['', { mode: 'cds' }, { _tag: 'no_start_codon' }],
  ['ATGG', { mode: 'to-stop' }, { _tag: 'seq_len_mismatch' }],
])('says where %s fails with %j', (text, options, failure) => {
  expect(leftOf(translate(text, options))).toMatchObject(failure)
})

test('reads a coding sequence on the other strand, or in a code whose stops also give residues', () => {
  expect(outcome(translate('TTAGGCCATG', { mode: 'cds', frame: -2 }))).toEqual({ ok: 'MA' })
  expect(outcome(translate('ATGTGATGA', { mode: 'cds', table: 27 }))).toEqual({ ok: 'MW' })
})

test.each([{ table: 7 }, { table: '2' }, { frame: 0 }, { mode: 'orf' }])('throws on %j', (options) => {
  expect(() => translate('ATG', options)).toThrow(thrown('invalid_argument'))
})

test('does not take a protein for bases', () => {
  expect(() => Polymer.translate(amino('ATG'))).toThrow(thrown('invalid_argument'))
})

describe('back-translation', () => {
  test.each(cases.back_translation)('of $amino', (c) => {
    const code = GeneticCode.ncbi(1)
    const refused = { error: 'ambiguous_codon' }
    expect(code.codons(c.amino)).toEqual(c.codons)
    expect(code.patterns(c.amino)).toEqual(c.exact_set ?? [c.cover])
    expect(outcome(code.codonFor(c.amino, 'covering'))).toEqual({ ok: c.cover })
    expect(outcome(code.codonFor(c.amino))).toEqual(c.exact ? { ok: c.cover } : refused)
    expect(outcome(code.codonFor(c.amino, 'unique'))).toEqual(
      'MW'.includes(c.amino) ? { ok: c.cover } : refused,
    )
  })

  test('gives an Iupac strand with the label, or says which residue has no codon', () => {
    expect(orThrow(Polymer.backTranslate(amino('maKtgBX', { label: 'p' })))).toStrictEqual(
      Iupac.make('ATGGCNAARACNGGNRAYNNN', { label: 'p' }),
    )
    expect(leftOf(Polymer.backTranslate(amino('MAL')))).toMatchObject({
      _tag: 'ambiguous_codon',
      residue: 'L',
      index: 2,
    })
    expect(leftOf(Polymer.backTranslate(AminoAcid.make('M🧬')))).toMatchObject({
      _tag: 'invalid_amino',
      residue: '🧬',
      index: 1,
    })
    expect(() => Polymer.backTranslate(amino('A'), { codons: 'any' })).toThrow(thrown('invalid_argument'))
    expect(() => Polymer.backTranslate(dna('ACG'))).toThrow(thrown('invalid_argument'))
  })

  test('is undone by strict translation wherever it is exact', () => {
    fc.assert(
      fc.property(aminoAcid({ alphabet: 'ACDEFGHIKMNPQTVWY' }), (protein) => {
        const back = orThrow(Polymer.translate(orThrow(Polymer.backTranslate(protein)), { strict: true }))
        expect(back.sequence).toBe(protein.sequence)
      }),
    )
  })

  test('plugs into convert, where plain DNA needs residues with one codon', () => {
    const conversion = Convertible.backTranslation(1, { codons: 'covering' })
    expect(outcome(Polymer.convert(amino('LRS*'), Iupac, { conversion }))).toEqual({ ok: 'YTNMGNWSNTRR' })
    expect(outcome(Polymer.convert(amino('MW'), DnaStrand, { conversion }))).toEqual({ ok: 'ATGTGG' })
    expect(outcome(Polymer.convert(amino('MA'), DnaStrand, { conversion }))).toEqual({
      error: 'ambiguous_codon',
    })
  })
})
