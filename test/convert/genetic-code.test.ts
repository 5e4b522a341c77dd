import { inspect } from 'node:util'
import { AminoAcid, Convertible, DnaStrand, GeneticCode, orThrow, Polymer } from 'polymeric'
import { describe, expect, test } from 'vitest'
import { leftOf, thrown } from '../support/errors.js'
import { vectors } from '../support/vectors.js'

const { tables } = vectors('translation')
const CODONS = [...'TCAG'].flatMap((a) => [...'TCAG'].flatMap((b) => [...'TCAG'].map((c) => a + b + c)))
const EVERY_CODON = 'AATTTGTGGGTTCGTCTGCGGCTCCGCCCTTAGTACTATGAGGACGATCAGCACCATAAGAACAAA'

const standard = GeneticCode.ncbi(1)
const convert = (text, table) =>
  Polymer.convert(DnaStrand.make(text), AminoAcid, { conversion: Convertible.translation(table) })
const windows = (table) =>
  orThrow(
    convert(
      Polymer.chunkEvery(DnaStrand.make(EVERY_CODON), 3, { step: 1, leftover: 'discard' }).join(''),
      table,
    ),
  ).sequence

describe("NCBI's tables", () => {
  test('are all there', () => expect(GeneticCode.ids).toEqual(tables.map(({ id }) => id)))

  test.each(tables)('$id: $name', ({ id, name, amino_acids: residues, starts, stops }) => {
    expect(GeneticCode.ncbi(id)).toMatchObject({ id, name, starts, stops: stops.toSorted() })
    expect(orThrow(convert(CODONS.join(''), id)).sequence).toBe(residues)
  })

  test('the standard one reads every window of a de Bruijn sequence', () => {
    expect(windows(1)).toBe('NIFLCVWGGVFSRVSLCARGALSPRAPPLL*SVYTLYM*ERGDTRDISQSAHTPHI*KRENTQK')
    expect(inspect(standard)).toBe('GeneticCode(1, "Standard")')
  })

  test.each(['TN', 'NYTN', '---', 'A-G', '', 'ſAA'])('%j is no codon', (codon) => {
    expect(leftOf(standard.translateCodon(codon))).toMatchObject({ _tag: 'invalid_codon', codon })
  })

  test('patterns cover the codons of each residue once', () => {
    const expand = {
      R: '[AG]',
      Y: '[CT]',
      S: '[CG]',
      W: '[AT]',
      K: '[GT]',
      M: '[AC]',
      B: '[^A]',
      D: '[^C]',
      H: '[^G]',
      V: '[^T]',
      N: '.',
    }
    for (const code of GeneticCode.ids.map(GeneticCode.ncbi)) {
      for (const residue of 'ACDEFGHIKLMNPQRSTVWY*') {
        const matched = code.patterns(residue).flatMap((pattern) => {
          const regex = new RegExp(pattern.replace(/./g, (letter) => expand[letter] ?? letter))
          return CODONS.filter((codon) => regex.test(codon))
        })
        expect(matched.sort()).toEqual(code.codons(residue))
      }
    }
  })
})

describe('a table from a map', () => {
  const entries = { AAA: 'A', ATG: 'A', CCC: 'C', GGG: 'E', TTT: 'D', uua: 'f' }

  test.each([entries, new Map(Object.entries(entries))])('is partial and exact', (map) => {
    const code = GeneticCode.fromMap(map)
    expect(orThrow(convert('AAACCCGGGTTTTTATTAATG', code)).sequence).toBe('ACEDFFA')
    expect(leftOf(convert('AAAACG', code))).toMatchObject({ _tag: 'invalid_codon', codon: 'ACG', index: 3 })
    expect(orThrow(code.codonFor('C'))).toBe('CCC')
    expect(['A', '*'].map((residue) => leftOf(code.codonFor(residue))._tag)).toEqual([
      'ambiguous_codon',
      'invalid_amino',
    ])
  })

  test('expands no ambiguity code, in the codon or in the key', () => {
    const code = GeneticCode.fromMap({ AAA: 'K', AAG: 'K', GCN: 'A' })
    expect(['AAR', 'GCA', 'GCN'].map((codon) => code.translateCodon(codon).right)).toEqual([
      undefined,
      undefined,
      'A',
    ])
    expect(leftOf(code.codonFor('A', 'unique'))._tag).toBe('ambiguous_codon')
  })

  test.each([
    {},
    { AA: 'K' },
    { 'A-A': 'K' },
    { AAA: 'Lys' },
    { AAA: 7 },
    { AAA: '' },
    { TTT: 'F', UUU: 'L' },
  ])('%j is refused when declared', (map) =>
    expect(() => GeneticCode.fromMap(map)).toThrow(thrown('invalid_argument')),
  )
})

describe('a table as code', () => {
  const changes = { AGA: '*', AGG: '*', ATA: 'M', TGA: 'W' }

  test.each([
    GeneticCode.fromFunction((codon) => changes[codon] ?? standard.get(codon)),
    standard.with({ AGR: '*', AUA: 'M', TGA: 'W' }),
  ])('can equal the vertebrate mitochondrial code', (code) => {
    expect(windows(code)).toBe('NIFLCVWGGVFSRVSLCARGALSPRAPPLL*SVYTLYMWE*GDTRDISQSAHTPHM*K*ENTQK')
    expect(code.stops).toEqual(GeneticCode.ncbi(2).stops)
    expect(orThrow(convert('ATRAGR', code)).sequence).toBe('M*')
  })

  test('may be partial, and may give any letter', () => {
    const code = GeneticCode.fromFunction((codon) => (codon.startsWith('TG') ? 'U' : undefined))
    expect(['TGN', 'TRA', 'AAN'].map((codon) => code.translateCodon(codon).right)).toEqual([
      'U',
      'X',
      undefined,
    ])
  })

  test('has its own start codons, and leaves the code that it changes alone', () => {
    const code = standard.with({ TGA: 'U' }, { starts: ['gug'], name: 'Selenoprotein' })
    expect(
      orThrow(Polymer.translate(DnaStrand.make('GTGTGATAA'), { table: code, mode: 'cds' })).sequence,
    ).toBe('MU')
    expect(standard.get('TGA')).toBe('*')
    expect(() => standard.with({ TGA: 'U' }, { starts: ['GT'] })).toThrow(thrown('invalid_argument'))
  })
})
