import { inspect } from 'node:util'
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import {
  Alphabets,
  amino,
  AminoAcid,
  dna,
  DnaStrand,
  iupac,
  Iupac,
  Letters,
  orThrow,
  Polymer,
} from 'polymeric'
import { rna, RnaStrand, Sequence, Strand } from 'polymeric'
import { describe, expect, test } from 'vitest'
import { leftOf, thrown } from '../support/errors.js'
import { mismatchesOf, Peptide } from './support.js'

const anyText = fc.string({ unit: fc.constantFrom(...'ACGTn-^]\\ é🧬\n\0') })

describe('making a strand', () => {
  test.each([DnaStrand, RnaStrand, AminoAcid, Iupac, Sequence])(
    '$name keeps its text and is frozen',
    (type) => {
      const strand = type.make(' aC?\n')
      expect(strand).toMatchObject({
        _tag: type.name,
        sequence: ' aC?\n',
        length: 5,
        label: undefined,
        valid: false,
      })
      expect(() => (strand.sequence = 'A')).toThrow(TypeError)
    },
  )

  test('takes neither its length nor its validity from the options', () => {
    expect(DnaStrand.make('acgt', { length: 9, valid: true })).toMatchObject({ length: 4, valid: false })
    expect(dna('acgt').with({ label: 'x', valid: true }).valid).toBe(false)
    expect(DnaStrand.make('??', dna('acgt')).valid).toBe(false)
  })

  test('refuses what is not text', () => {
    expect(() => DnaStrand.make(Buffer.from('ACGT'))).toThrow(thrown('invalid_argument'))
  })
})

describe('kmers', () => {
  test('cuts chunks that do not overlap', () => {
    const read = DnaStrand.make('ttagccgt', { label: 'a label' })
    expect(orThrow(Polymer.kmers(read, 2))).toEqual({
      chunks: ['tt', 'ag', 'cc', 'gt'],
      data: { label: 'a label', alphabet: undefined, length: 8, valid: false },
    })
    expect(leftOf(Polymer.kmers(read, 9))).toMatchObject({ _tag: 'seq_len_mismatch', length: 8, k: 9 })
  })

  test.each([0, -1, 1.5, NaN])('throws on k = %d', (k) => {
    expect(() => Polymer.kmers(dna('ACG'), k)).toThrow(thrown('invalid_argument'))
  })

  test('never splits a character', () => {
    expect(orThrow(Polymer.kmers(Sequence.make('a🧬🧬é'), 2)).chunks).toEqual(['a🧬', '🧬é'])
  })
})

describe('validation', () => {
  test('has the documented alphabets', () => {
    expect(Alphabets.rna.iupac).toBe(Alphabets.dna.iupac.replace('T', 'U').replace('t', 'u'))
    expect(Alphabets.amino.iupac).toBe('ABCDEFGHJIKLMNPQRSTVWXYZabcdefghjiklmnpqrstvwxyz')
  })

  test('reads any alphabet as a literal set, and reports every character intact', () => {
    fc.assert(
      fc.property(anyText, anyText, (text, alphabet) => {
        const expected = [...text]
          .map((symbol, index) => ({ symbol, index }))
          .filter(({ symbol }) => ![...alphabet].includes(symbol))
        const result = Polymer.validate(Sequence.make(text), alphabet)
        expect(result.left?.mismatches ?? []).toEqual(expected)
        expect([...Letters.mismatches(text, alphabet)]).toEqual(expected)
        expect(Polymer.isValid(Sequence.make(text), alphabet)).toBe(expected.length === 0)
      }),
      { numRuns: 300 },
    )
    expect(mismatchesOf(Polymer.validate(DnaStrand.make('ACT-'), 'A-T'))).toBe('C1')
  })

  test('accepts the empty sequence, and never trusts the flag', () => {
    expect(orThrow(Polymer.validate(DnaStrand.make(''), '')).valid).toBe(true)
    expect(Polymer.isValid(dna('ACGT'), 'AC')).toBe(false)
  })

  test('says what is wrong in a line', () => {
    expect(leftOf(Polymer.validate(DnaStrand.make('AC\rN\u00a0xyz?'), 'ACGT')).message).toBe(
      "U+000D at 2, 'N' at 3, U+00A0 at 4, 'x' at 5, 'y' at 6 and 2 more: not in the alphabet ACGT",
    )
  })

  test('lists very many bad letters only when asked, and then all of them', () => {
    const failure = leftOf(Polymer.validate(DnaStrand.make('AN'.repeat(50_000)), Alphabets.dna.common))
    expect(failure.count).toBe(50_000)
    expect(Object.getOwnPropertyDescriptor(failure, 'mismatches').value).toBeUndefined()
    expect(failure.mismatches).toHaveLength(50_000)
    expect(failure.mismatches.at(-1)).toEqual({ symbol: 'N', index: 99_999 })
  })

  test('comes data-last too', () => {
    expect(pipe(DnaStrand.make('acgn'), Polymer.isValid(Alphabets.dna.withN))).toBe(true)
    expect(leftOf(pipe(DnaStrand.make('acgn'), Polymer.validate()))._tag).toBe('no_alpha')
  })

  test('refuses a bare string, and an alphabet that is none', () => {
    expect(() => Polymer.isValid('ACGX', Alphabets.dna.common)).toThrow(thrown('invalid_argument'))
    expect(() => Polymer.isValid(dna('ACGT'), Alphabets.dna)).toThrow(thrown('invalid_argument'))
  })
})

describe('literals', () => {
  test('are valid strands of their type', () => {
    expect(dna('ACgt', { label: 'x' })).toEqual(
      orThrow(Polymer.validate(DnaStrand.make('ACgt', { label: 'x' }), Alphabets.dna.common)),
    )
    expect([rna('ACGU'), iupac('ACN-r'), amino('MAKX*')].map(({ _tag, valid }) => valid && _tag)).toEqual([
      'RnaStrand',
      'Iupac',
      'AminoAcid',
    ])
    expect(dna('ACGN', { alphabet: Alphabets.dna.withN }).alphabet).toBe(Alphabets.dna.withN)
  })

  test('are checked to the end at run time', () => {
    expect(() => dna(`${'A'.repeat(5000)}X`)).toThrow(/'X' at 5000/)
    for (const bad of [() => dna('U'), () => rna('T'), () => iupac('X'), () => amino('1')]) {
      expect(bad).toThrow(thrown('mismatch_alpha'))
    }
  })
})

describe('printing', () => {
  test('shows the type, the letters and the label', () => {
    expect(inspect([DnaStrand.make('ac\ngt'), rna('ACGU', { label: 'a label' })])).toBe(
      '[ DnaStrand(ac\\ngt), RnaStrand(ACGU, "a label", valid) ]',
    )
    expect(inspect(DnaStrand.make('A'.repeat(500) + 'C'.repeat(500)))).toBe(
      `DnaStrand(${'A'.repeat(24)}…${'C'.repeat(24)}, 1000 letters)`,
    )
    expect(`${dna('ACGT')}`).toBe('ACGT')
  })

  test('keeps a label with a line break on the title line', () => {
    expect(Polymer.toFasta(dna('AC', { label: 'a\r\n>b' }))).toBe('>a >b\nAC\n')
  })
})

describe("a user's strand", () => {
  test('gets every operation from the base', () => {
    const valid = orThrow(Polymer.validate(new Peptide('maktg', { label: 'p' }), Alphabets.amino.common))
    expect(inspect(valid)).toBe('Peptide(maktg, "p", valid)')
    expect(Polymer.reverse(valid)).toStrictEqual(
      new Peptide('gtkam', { label: 'p', alphabet: Alphabets.amino.common }),
    )
  })

  test('keeps fields of its own by overriding rebuild', () => {
    class Primer extends Strand {
      _tag = 'Primer'
      molecule = 'dna'
      constructor(sequence, direction, options) {
        super(sequence, options)
        this.direction = direction
      }
      rebuild(sequence, options) {
        return new Primer(sequence, this.direction, options)
      }
    }
    const primer = new Primer('AACG', 'forward')
    expect(orThrow(Polymer.validate(primer, 'ACG'))).toMatchObject({ direction: 'forward', valid: true })
    expect(orThrow(Polymer.reverseComplement(primer))).toMatchObject({
      direction: 'forward',
      sequence: 'CGTT',
    })
  })
})

test('monomers have names, in either case', () => {
  expect([...'aCgTun'].map(Letters.baseName)).toEqual([
    'adenine',
    'cytosine',
    'guanine',
    'thymine',
    'uracil',
    undefined,
  ])
  expect(new Set([...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map(Letters.aminoAcidName)).size).toBe(26)
  expect([...'OuJ'].map(Letters.aminoAcidName)).toEqual([
    'pyrrolysine',
    'selenocysteine',
    'leucine or isoleucine',
  ])
  expect(['constructor', '', '\u212a'].map(Letters.aminoAcidName)).toEqual([undefined, undefined, undefined])
})
