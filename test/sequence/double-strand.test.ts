import { inspect } from 'node:util'
import { Alphabets, DnaDoubleStrand, orThrow, Polymer, RnaDoubleStrand } from 'polymeric'
import { expect, test } from 'vitest'
import { leftOf, thrown } from '../support/errors.js'
import { mismatchesOf } from './support.js'

const duplex = (top, options) => orThrow(DnaDoubleStrand.make(top, options))

test.each([
  [{}, 'ttt/aaa aaa/ttt ggg/ccc ccc/ggg'],
  [{ offset: 3 }, 'ttt/___ aaa/ttt ggg/ccc ccc/ggg'],
  [{ offset: 1 }, 'ttt/_aa aaa/ttt ggg/ccc ccc/ggg'],
  [{ bottom: 'tttcccgggatg', offset: 3 }, 'ttt/___ aaa/ttt ggg/ccc ccc/ggg ___/atg'],
  [{ bottom: 'atgaaatttccc', offset: -3 }, '___/atg ttt/aaa aaa/ttt ggg/ccc ccc/___'],
  [{ bottom: 'a', offset: 14 }, 'ttt/___ aaa/___ ggg/___ ccc/___ ___/__a'],
])('pads its rows to the span: %j', (options, expected) => {
  const { chunks } = orThrow(Polymer.kmers(duplex('tttaaagggccc', options), 3))
  expect(chunks.map((rows) => rows.join('/').replaceAll(' ', '_')).join(' ')).toBe(expected)
})

test('tests the span, not the top, against k', () => {
  expect(leftOf(Polymer.kmers(duplex('acg', { bottom: 'tgca' }), 3))).toMatchObject({ length: 4, k: 3 })
})

test('cannot derive an overhanging bottom, and indexes a bad letter in the top', () => {
  expect(leftOf(DnaDoubleStrand.make('acgt', { offset: -1 }))._tag).toBe('bottom_required')
  expect(mismatchesOf(DnaDoubleStrand.make('nacgn', { offset: 2, alphabet: Alphabets.dna.common }))).toBe(
    'n4',
  )
  expect(() => DnaDoubleStrand.make('acgt', { offset: 0.5 })).toThrow(thrown('invalid_argument'))
})

test('lists the columns that do not pair, ignoring case and overhangs', () => {
  const sticky = duplex('AATTCGR', { bottom: 'cctaAaGgyT', offset: -2 })
  expect(leftOf(Polymer.validate(sticky))).toMatchObject({
    _tag: 'not_complementary',
    columns: [3, 7],
    message: 'the strands do not pair in columns 3, 7',
  })
  expect(Polymer.isValid(sticky)).toBe(false)
  expect(Polymer.isValid(duplex('AATTCG', { bottom: 'cctTaAGcTT', offset: -2 }))).toBe(true)
})

test('pairs gaps with gaps, and nothing with a letter that has no partner', () => {
  expect(leftOf(Polymer.validate(duplex('--?-', { bottom: '-A?\r' }), '-A?\r')).columns).toEqual([1, 2, 3])
})

test('marks both strands when it is valid', () => {
  const { top, bottom, valid } = orThrow(
    Polymer.validate(duplex('acgt', { label: 'ds' }), Alphabets.dna.withN),
  )
  expect(valid).toBe(true)
  for (const strand of [top, bottom]) {
    expect(strand).toMatchObject({
      _tag: 'DnaStrand',
      label: undefined,
      alphabet: Alphabets.dna.withN,
      valid: true,
    })
  }
})

test('prints, and writes its label and top as FASTA', () => {
  const rna = orThrow(RnaDoubleStrand.make('aacgu', { offset: 2, label: 'ds' }))
  expect(Polymer.toFasta(rna)).toBe('>ds\naacgu\n')
  expect(String(rna)).toBe('aacgu\n  gca')
  expect(inspect(rna)).toBe('RnaDoubleStrand(aacgu / gca, offset 2, "ds")')
  expect(Object.isFrozen(rna)).toBe(true)
})
