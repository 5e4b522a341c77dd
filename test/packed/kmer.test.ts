import { inspect } from 'node:util'
import fc from 'fast-check'
import { sort } from 'fp-ts/lib/Array.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, test } from 'vitest'
import { Amino, Dna, Kmer, KmerHistogram, orThrow, Packed, PackedJson, TextDna } from '../../src/index.js'
import { reversed, windowsOf } from '../support/sequences.js'
import { CODECS, complemented, forAnyCodec, integerOf, kmer, packed, textOf, texts } from './support.js'

test('the first symbol is in the lowest bits', () => {
  const values = ['C', 'CT', 'ACGT', 'AAAC', 'T'.repeat(32)].map((text) => Kmer.toBigInt(kmer(text)))
  expect(values).toEqual([1n, 13n, 228n, 64n, 18446744073709551615n])
  expect(Kmer.toBigInt(kmer('SSL', Amino))).toBe(54808n)
  const first = [0n, 1n, 2n, 3n, 4n, 5n, 6n, 7n, 15n].map((value) =>
    Kmer.toString(orThrow(Kmer.fromBigInt(value, 5))),
  )
  expect(first.join(' ')).toBe('AAAAA CAAAA GAAAA TAAAA ACAAA CCAAA GCAAA TCAAA TTAAA')
})

test('the order is colexicographic', () => {
  const ordered = ['AAAA', 'CAAA', 'GAAA', 'TAAA', 'ACAA', 'AAAC', 'TTTT']
  expect(texts(sort(Kmer.Ord)(ordered.toSorted().map((text) => kmer(text))))).toEqual(ordered)
  expect(Kmer.Eq.equals(kmer('AAA'), kmer('AAAA'))).toBe(false)
  expect(() => Kmer.Ord.compare(kmer('A'), kmer('A', Amino))).toThrow('Dna and Amino do not mix')
})

test('bad text and bad integers are lefts', () => {
  expect(Kmer.parse('ACgT').left).toMatchObject({ _tag: 'unrecognised_base', symbol: 'g', index: 2 })
  expect(Kmer.parse('A🧬').left).toMatchObject({ symbol: '🧬', index: 1 })
  expect(String(Kmer.parse('ACgT', Dna, { ignoreCase: true }).right)).toBe('ACGT')
  expect(Kmer.parse('ACG', Dna, { k: 4 }).left).toMatchObject({
    _tag: 'mismatched_length',
    expected: 4,
    actual: 3,
  })
  expect(Kmer.parse('').left._tag).toBe('mismatched_length')
  expect(Kmer.parse('A'.repeat(65536)).left._tag).toBe('sequence_too_long')
  expect(Kmer.fromBigInt(16n, 2).left).toMatchObject({ _tag: 'sequence_too_long', actual: 3, maximum: 2 })
  expect(Kmer.fromBigInt(0x0141n, 2, TextDna).left).toMatchObject({
    _tag: 'unrecognised_code',
    code: 1,
    index: 1,
  })
  expect(() => Kmer.fromBigInt(-1n, 2)).toThrow('at least 0')
  expect(() => Kmer.fromBigInt(0n, 0)).toThrow('k must be')
})

test('alternative codes of a symbol give equal k-mers', () => {
  expect([11n, 35n].map((stop) => orThrow(Kmer.fromBigInt(stop, 1, Amino)).value)).toEqual([3n, 3n])
})

test('pushing and rotating', () => {
  const start = kmer('ACGAT')
  const moved = [
    Kmer.pushRight(start, 'T'),
    pipe(start, Kmer.pushLeft('T')),
    Kmer.rotateLeft(start, 1),
    Kmer.rotateRight(start, 6),
  ]
  expect(texts(moved)).toEqual(['CGATT', 'TACGA', 'CGATA', 'TACGA'])
  expect(() => Kmer.pushRight(start, 'N')).toThrow("'N' is not a letter of Dna")
})

test('a k-mer of any codec and width agrees with its text', () => {
  forAnyCodec(
    (codec) => [textOf(codec, 1), textOf(codec, 1, 1), fc.integer({ min: -200, max: 200 })],
    (codec, text, letter, by) => {
      const value = kmer(text, codec)
      const cut = ((by % text.length) + text.length) % text.length
      expect(value.value).toBe(integerOf(text, codec))
      expect(String(orThrow(Kmer.fromBigInt(value.value, text.length, codec)))).toBe(text)
      expect(Kmer.reverse(value)).toEqual(kmer(reversed(text), codec))
      expect(Kmer.pushRight(value, letter)).toEqual(kmer(text.slice(1) + letter, codec))
      expect(Kmer.pushLeft(value, letter)).toEqual(kmer(letter + text.slice(0, -1), codec))
      expect(Kmer.rotateLeft(value, by)).toEqual(kmer(text.slice(cut) + text.slice(0, cut), codec))
      expect(Kmer.rotateRight(value, -by)).toEqual(Kmer.rotateLeft(value, by))
      if (!codec.complement) return
      expect(Kmer.complement(value)).toEqual(kmer(complemented(text, codec), codec))
      expect(Kmer.reverseComplement(value)).toEqual(kmer(reversed(complemented(text, codec)), codec))
      expect(Kmer.canonical(value)).toEqual(Kmer.canonical(Kmer.reverseComplement(value)))
    },
  )
})

test('the canonical form is also the alphabetically lesser strand', () => {
  expect(Kmer.canonical(kmer('TTG')).value).toBe(1n)
  fc.assert(
    fc.property(
      textOf(Dna, 1, 70),
      (text) => String(Kmer.canonical(kmer(text))) === [text, reversed(complemented(text, Dna))].sort()[0],
    ),
  )
})

test('whole codons translate to primary codes', () => {
  expect(kmer('ATGGCC').value).toBe(1452n)
  expect(orThrow(Kmer.translate(kmer('ATGGCC')))).toMatchObject({ codec: Amino, k: 2, value: 428n })
  expect(Kmer.translate(kmer('ATGG')).left._tag).toBe('seq_len_mismatch')
})

test('it prints readably and goes through JSON', () => {
  expect(inspect([kmer('CT')])).toBe('[ Kmer<Dna, 2>(CT) ]')
  expect(Kmer.Show.show(kmer('MA', Amino))).toBe('Kmer<Amino, 2>(MA)')
  const json = PackedJson.kmer(Dna, 2)
  expect(json.decode(JSON.parse(JSON.stringify(kmer('CT')))).right).toEqual(kmer('CT'))
  expect(json.encode(kmer('CT'))).toBe('CT')
  expect(json.decode('CTA').left[0].message).toBe('expected a length of 2, not 3')
  expect(json.decode(13)._tag).toBe('Left')
  expect([kmer('CT'), kmer('CTA'), kmer('CT', Amino), 'CT'].map(json.is)).toEqual([true, false, false, false])
})

test('a histogram is indexed by the integer', () => {
  const histogram = new KmerHistogram(Dna, 2).add(packed('ACTGCTAGCA'))
  const listing = Array.from(histogram, ([each, count]) => `${each.value}:${count} ${each}`)
  expect(listing).toEqual(['1:1 CA', '3:1 TA', '4:1 AC', '6:2 GC', '8:1 AG', '11:1 TG', '13:2 CT'])
  expect(histogram.add(kmer('CT'), 2 ** 40).get(kmer('CT'))).toBe(2 ** 40 + 2)
  expect(histogram.counts).toHaveLength(16)
  expect(() => histogram.get(kmer('CTA'))).toThrow('no place for a 3-mer')
  expect(() => new KmerHistogram(Dna, 14)).toThrow('from 1 to 13')
})

test('a histogram counts every window', () => {
  forAnyCodec(
    (codec) => [textOf(codec), fc.integer({ min: 1, max: 2 })],
    (codec, text, k) => {
      const counted = [...new KmerHistogram(codec, k).add(packed(text, codec))]
      expect(counted.flatMap(([each, count]) => Array(count).fill(String(each))).sort()).toEqual(
        windowsOf(text, k).sort(),
      )
    },
    CODECS.filter(({ bits }) => bits < 7),
  )
})

test('sequences and k-mers turn into one another', () => {
  expect(orThrow(Packed.toKmer(Packed.fromKmer(kmer('ACG')), 3))).toEqual(kmer('ACG'))
  expect(Packed.toKmer(packed('ACG'), 4).left).toMatchObject({
    _tag: 'mismatched_length',
    expected: 4,
    actual: 3,
  })
})
