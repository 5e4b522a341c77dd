import { describe, expect, test } from 'vitest'
import {
  Amino,
  Codec,
  Dna,
  GeneticCode,
  IupacDna,
  MaskedIupac,
  orThrow,
  Packed,
  TextDna,
  WeakStrong,
} from '../../src/index.js'
import { BLOCK } from '../../src/packed/simd/workbench.js'
import { seededLetters } from '../support/random.js'
import { vectors } from '../support/vectors.js'
import { packed } from './support.js'

const translation = vectors('translation')

const D = 'AATTTGTGGGTTCGTCTGCGGCTCCGCCCTTAGTACTATGAGGACGATCAGCACCATAAGAACAAA'
const codonsOf = (letters) =>
  [...letters].flatMap((a) => [...letters].flatMap((b) => [...letters].map((c) => a + b + c)))
const outcome = (result) => (result._tag === 'Right' ? String(result.right) : result.left._tag)
const ofWindows = (options) =>
  Array.from(Packed.windows(packed(D), 3), (codon) => outcome(Packed.translate(codon, options))).join('')

describe('translating', () => {
  test('reads codons that start anywhere in a byte', () => {
    expect(ofWindows()).toBe('NIFLCVWGGVFSRVSLCARGALSPRAPPLL*SVYTLYM*ERGDTRDISQSAHTPHI*KRENTQK')
    const table = GeneticCode.ncbi(1).with({ AGR: '*', ATA: 'M', TGA: 'W' })
    expect(ofWindows({ table })).toBe('NIFLCVWGGVFSRVSLCARGALSPRAPPLL*SVYTLYMWE*GDTRDISQSAHTPHM*K*ENTQK')
  })

  test.each(translation.tables)('follows NCBI table $id', ({ id, amino_acids }) => {
    for (const codec of [Dna, IupacDna, TextDna]) {
      const protein = orThrow(Packed.translate(packed(codonsOf('TCAG').join(''), codec), { table: id }))
      expect(Packed.Eq.equals(protein, packed(amino_acids, Amino))).toBe(true)
    }
  })

  test('takes an ambiguous codon only when all its readings agree', () => {
    const { letters, amino_acids } = translation.ambiguous_standard
    const found = codonsOf(letters).map((codon) => outcome(Packed.translate(packed(codon, IupacDna))))
    expect(found).toEqual(
      Array.from(amino_acids, (residue) => ('BZJX'.includes(residue) ? 'ambiguous_translation' : residue)),
    )
  })

  test('names what is wrong, and where', () => {
    expect(Packed.translate(packed('ATG---', IupacDna)).left).toMatchObject({
      _tag: 'invalid_codon',
      codon: '---',
      index: 3,
    })
    expect(Packed.translate(packed('ATGG')).left).toMatchObject({ _tag: 'seq_len_mismatch', length: 4 })
    const table = GeneticCode.ncbi(1).with({ TGA: 'U' })
    expect(Packed.translate(packed('ATGTGA'), { table }).left).toMatchObject({
      _tag: 'unrecognised_base',
      symbol: 'U',
      index: 1,
    })
    expect(() => Packed.translate(packed('MAK', Amino))).toThrow('a protein cannot be translated')
  })

  test('writes a codec of your own', () => {
    const to = Codec.define({
      name: 'Selenoprotein',
      symbols: [
        { name: 'M', code: 0 },
        { name: 'U', code: 1 },
      ],
    })
    expect(
      outcome(Packed.translate(packed('ATGTGA'), { table: GeneticCode.ncbi(1).with({ TGA: 'U' }), to })),
    ).toBe('MU')
  })

  test.each([Dna, MaskedIupac])('$name across the blocks of the kernel', (codec) => {
    const text = seededLetters(3 * BLOCK + 301)
    const expected = text.slice(1).replace(/.../g, (codon) => GeneticCode.ncbi(1).get(codon))
    expect(outcome(Packed.translate(Packed.slice(packed(text, codec), 1))) === expected).toBe(true)
  })

  test('finds a fault in a later block', () => {
    expect(Packed.translate(packed(`${'A'.repeat(BLOCK + 3)}nnn`, MaskedIupac)).left).toMatchObject({
      codon: 'nnn',
      index: BLOCK + 3,
    })
  })
})

describe('translating back', () => {
  test.each(translation.back_translation)('$amino', ({ amino, codons, cover, exact }) => {
    const back = (options) => outcome(Packed.backTranslate(packed(amino, Amino), options))
    expect(back()).toBe(exact ? cover : 'ambiguous_codon')
    expect(back({ codons: 'covering' })).toBe(cover)
    expect(back({ to: Dna })).toBe(codons.length === 1 ? codons[0] : 'ambiguous_codon')
  })

  test('names the residue that fails', () => {
    expect(outcome(Packed.backTranslate(packed('MAKTG', Amino)))).toBe('ATGGCNAARACNGGN')
    expect(Packed.backTranslate(packed('MAL', Amino)).left).toMatchObject({ residue: 'L', index: 2 })
  })
})

describe('a partial table', () => {
  const residues = { AAA: 'A', ATG: 'A', CCC: 'C', GGG: 'E', TTT: 'D', TTA: 'F' }
  const table = GeneticCode.fromMap(residues)

  test.each([
    [
      'a genetic code',
      { translate: Packed.translate({ table }), backTranslate: Packed.backTranslate({ table, to: Dna }) },
    ],
    ['a codon table', Codec.codonTable({ from: Dna, to: Amino, residues })],
    ['code', Codec.codonTable({ from: Dna, to: Amino, residues: (codon) => residues[codon] })],
  ])('as %s', (_, { translate, backTranslate }) => {
    expect(['AAACCCGGGTTTTTATTAATG', 'ACG', 'AA'].map((text) => outcome(translate(packed(text))))).toEqual([
      'ACEDFFA',
      'invalid_codon',
      'seq_len_mismatch',
    ])
    expect(['C', 'A', '*'].map((text) => outcome(backTranslate(packed(text, Amino))))).toEqual([
      'CCC',
      'ambiguous_codon',
      'invalid_amino',
    ])
  })

  test('joins any two codecs, with codons of any length', () => {
    const pairs = Codec.codonTable({
      from: WeakStrong,
      to: Dna,
      codonLength: 2,
      residues: { WW: 'A', WS: 'C', SW: 'G', SS: 'T' },
    })
    expect(outcome(pairs.translate(packed('SWWWSS', WeakStrong)))).toBe('GAT')
    expect(outcome(pairs.backTranslate(packed('GAT')))).toBe('SWWWSS')
  })

  test.each([
    [{ residues: { AC: 'M' } }, '"AC" is not 3 of the letters of Dna'],
    [{ residues: { ACG: 'X' } }, '"X" is not 1 of the letters of Amino'],
    [{ from: WeakStrong, residues: { AAA: 'M', TTT: 'K' } }, 'WWW is given two residues'],
    [{ codonLength: 11, residues: () => 'M' }, 'give a map'],
  ])('is refused when it is declared badly: %#', (change, message) => {
    expect(() => Codec.codonTable({ from: Dna, to: Amino, ...change })).toThrow(message)
  })
})
