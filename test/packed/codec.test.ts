import { describe, expect, test } from 'vitest'
import {
  Amino,
  AminoKeto,
  Codec,
  Dna,
  GeneticCode,
  IupacDna,
  Kmer,
  MaskedDna,
  MaskedIupac,
  orThrow,
} from '../../src/index.js'
import { Packed, PurinePyrimidine, TextDna, WeakStrong } from '../../src/index.js'
import { packed, texts } from './support.js'

const codesOf = (codec, letters) => Array.from(letters, (letter) => codec.encode(letter))
const layoutOf = (codec) => Array.from({ length: 2 ** codec.bits }, (_, code) => codec.decode(code)).join('')
const symbols = (codes) => Object.entries(codes).map(([name, code]) => ({ name, code }))

describe('the built-in codecs', () => {
  test('have their published codes', () => {
    expect(codesOf(Dna, 'ACGTNa')).toEqual([0, 1, 2, 3, undefined, undefined])
    expect(layoutOf(IupacDna)).toBe('-TGKCYSBAWRDMHVN')
    expect(IupacDna.encode('X')).toBeUndefined()
    expect(codesOf(Amino, 'ACDEFGHIKLMNPQRSTVWY*X')).toEqual([
      6,
      27,
      18,
      2,
      31,
      10,
      17,
      12,
      0,
      13,
      44,
      16,
      5,
      1,
      8,
      24,
      4,
      14,
      43,
      19,
      3,
      undefined,
    ])
    expect(codesOf(TextDna, 'ACGTNR')).toEqual([65, 67, 71, 84, 78, undefined])
    expect(codesOf(MaskedDna, 'ACGTNacgtn-.?!')).toEqual([8, 4, 2, 1, 0, 7, 11, 13, 14, 15, 12, 10, 6, 9])
    expect([MaskedDna.decode(3), MaskedDna.decode(5)]).toEqual(['-', '.'])
    expect(codesOf(MaskedIupac, 'ACGTacgt-.Nn')).toEqual([16, 8, 2, 1, 20, 12, 6, 5, 0, 4, 27, 31])
  })

  test('read no more and no less than one letter', () => {
    expect(codesOf(Dna, ['', 'AC', 'constructor'])).toEqual([undefined, undefined, undefined])
  })

  test('Amino decodes the Dna integer of a codon as its standard residue', () => {
    for (let code = 0; code < 64; code++) {
      const codon = String(orThrow(Kmer.fromBigInt(BigInt(code), 3)))
      expect(Amino.decode(code)).toBe(GeneticCode.ncbi(1).get(codon))
    }
  })

  test.each([
    [WeakStrong, 'WSSW', 'SSSWWWSW', 'WSWWWSSS'],
    [PurinePyrimidine, 'RYRY', 'RRYRYRRY', 'RYYRYRYY'],
    [AminoKeto, 'MMKK', 'MKMKKMKKKKKMMMMKM', 'KMKKKKMMMMMKMMKMK'],
  ])('$name takes one bit', (codec, bases, text, reverseComplement) => {
    expect(codec.bits).toBe(1)
    expect(String(packed('ACGT', codec))).toBe(bases)
    expect(String(Packed.reverseComplement(packed(text, codec)))).toBe(reverseComplement)
  })

  const M = 'A.TCGCgtcataN--A'

  test.each([MaskedDna, MaskedIupac])('$name keeps case through a complement', (codec) => {
    expect(String(Packed.complement(packed(M, codec)))).toBe('T.AGCGcagtatN--T')
    expect(String(Packed.reverseComplement(packed(M, codec)))).toBe('T--NtatgacGCGA.T')
  })

  test('masking is idempotent, and toggling is apart from it', () => {
    const { mask, unmask, toggleCase } = Packed
    expect(texts([mask, unmask].map((step) => step(step(packed(M, MaskedIupac)))))).toEqual([
      'a.tcgcgtcatan..a',
      'A-TCGCGTCATAN--A',
    ])
    expect(texts([mask, unmask].map((step) => step(step(packed(`${M}?!`, MaskedDna)))))).toEqual([
      'a.tcgcgtcatan--a?!',
      'A.TCGCGTCATAN--A?!',
    ])
    expect(Packed.Eq.equals(toggleCase(packed(M, MaskedDna)), packed('a.tcgcGTCATAn--a', MaskedDna))).toBe(
      true,
    )
  })

  test('an operation that a codec lacks is refused', () => {
    expect(() => Packed.reverseComplement(packed('MA', Amino))).toThrow('Amino has no complement')
    expect(() => Packed.mask(packed('AC'))).toThrow('Dna has no mask')
  })
})

describe('a declared codec', () => {
  test('of A, C, G and T as 0 to 3 is laid out as Dna', () => {
    const Bases = Codec.define({
      name: 'Bases',
      symbols: symbols({ Adenine: 0, Cytosine: 1, Guanine: 2, Thymine: 3 }),
      complement: { A: 'T', C: 'G' },
    })
    expect(Bases.bits).toBe(2)
    const [ours, builtIn] = [Bases, Dna].map((codec) =>
      Packed.toWords(Packed.reverseComplement(packed('GATTACA', codec))),
    )
    expect(ours).toEqual(builtIn)
  })

  test('takes letters, alternatives, a width and a mask', () => {
    const Marks = Codec.define({
      name: 'Marks',
      bits: 4,
      symbols: [
        { name: 'plain', letter: 'C', code: 1, alternativeCodes: [9], alternativeLetters: ['U'] },
        { name: 'methylated', code: 2 },
      ],
      mask: { C: 'm' },
    })
    expect(String(Packed.mask(packed('CUm', Marks)))).toBe('mmm')
    expect(String(Packed.unmask(packed('CUm', Marks)))).toBe('CCC')
    expect(Packed.toWords(orThrow(Packed.fromWords(BigUint64Array.of(0x219n), 3, Marks)))[0]).toBe(0x211n)
  })

  test.each([
    ['no symbol', { symbols: [] }, 'it has no symbol'],
    ['a missing code', { symbols: [{ name: 'A' }] }, 'a code of A must be a whole number'],
    ['a fraction', { symbols: symbols({ A: 0.5 }) }, 'a code of A must be a whole number'],
    [
      'too few bits',
      { bits: 2, symbols: symbols({ A: 0, C: 1, G: 2, T: 4 }) },
      'its codes need 3 bits, not 2',
    ],
    ['too many bits', { bits: 9, symbols: symbols({ A: 0 }) }, 'from 1 to 8, not 9'],
    ['too large a code', { symbols: symbols({ A: 256 }) }, 'from 0 to 255, not 256'],
    ['a code twice', { symbols: symbols({ A: 0, C: 0 }) }, 'the code 0 is used twice'],
    ['a letter twice', { symbols: symbols({ Ala: 0, Arg: 1 }) }, "the letter 'A' is used twice"],
    ['a letter outside ASCII', { symbols: symbols({ Ψ: 0 }) }, 'not one printable ASCII character'],
    [
      'an unpaired letter',
      { symbols: symbols({ A: 0, T: 1, N: 2 }), complement: { A: 'T' } },
      "'N' has no complement",
    ],
    ['a stranger', { symbols: symbols({ A: 0 }), complement: { A: 'U' } }, "'U' is not one of its letters"],
    [
      'two partners',
      { symbols: symbols({ A: 0, T: 1, U: 2 }), complement: { A: 'T', U: 'A' } },
      'in two pairs',
    ],
    ['a mask of a mask', { symbols: symbols({ A: 0, a: 1, x: 2 }), mask: { A: 'a', a: 'x' } }, 'mask, twice'],
  ])('with %s is refused', (_, declaration, message) => {
    expect(() => Codec.define({ name: 'Bad', ...declaration })).toThrow(message)
  })
})

describe('a codec written by hand', () => {
  const digits = {
    name: 'Digits',
    bits: 4,
    encode: (letter) => (/^\d$/.test(letter) ? Number(letter) : undefined),
    decode: (code) => (code < 10 ? String(code) : undefined),
  }

  test('works as any other', () => {
    const Digits = Codec.fromFunctions({ ...digits, complement: (code) => 9 - code })
    expect(String(Packed.reverseComplement(packed('01239', Digits)))).toBe('06789')
  })

  test.each([
    [{ encode: () => 12 }, 'encodes to 12, which does not decode'],
    [{ encode: () => undefined }, "it prints '0' but does not read it back"],
    [{ complement: (code) => (code + 1) % 10 }, "complement, twice on '0', must give it back"],
    [{ complement: (code) => code + 10 }, 'which does not decode'],
    [{ mask: (code) => code }, 'mask and unmask come together'],
  ])('is refused when its functions disagree: %#', (change, message) => {
    expect(() => Codec.fromFunctions({ ...digits, ...change })).toThrow(message)
  })
})
