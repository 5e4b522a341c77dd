import { inspect } from 'node:util'
import fc from 'fast-check'
import { concatAll } from 'fp-ts/lib/Monoid.js'
import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, test, vi } from 'vitest'
import {
  Amino,
  Dna,
  IupacDna,
  Kmer,
  MaskedDna,
  orThrow,
  Packed,
  PackedJson,
  TextDna,
} from '../../src/index.js'
import { BLOCK, TEXT_BLOCK } from '../../src/packed/simd/workbench.js'
import { seededLetters } from '../support/random.js'
import { reversed, windowsOf } from '../support/sequences.js'
import { CODECS, complemented, forAnyCodec, integerOf, kmer, lettersOf, packed } from './support.js'
import { sliceOf, textOf, texts } from './support.js'

const iupac = (text) => packed(text, IupacDna)

describe('parsing', () => {
  test('names the first bad character and where it is', () => {
    expect(Packed.parse('ACgN').left).toEqual({
      _tag: 'unrecognised_base',
      message: "'g' at index 2 is not a letter of Dna",
      symbol: 'g',
      index: 2,
    })
    expect(Packed.parse(Buffer.from('AC\n')).left).toMatchObject({ symbol: '\n', index: 2 })
  })

  // Ł is U+0141, whose low byte is A.
  test.each(['N', 'Ł', '🧬', '\0', '\xc1'])('finds %j wherever a block ends', (bad) => {
    for (const index of [0, 15, 16, BLOCK - 2, BLOCK - 1, BLOCK, 2 * BLOCK - 1]) {
      expect(Packed.parse(`${'A'.repeat(index)}${bad}ACGT`).left).toMatchObject({ symbol: bad, index })
    }
  })

  test('folds case only when asked, and never a letter that the codec has', () => {
    expect(String(orThrow(Packed.parse('acGt', Dna, { ignoreCase: true })))).toBe('ACGT')
    expect(String(orThrow(Packed.parse('acGt', MaskedDna, { ignoreCase: true })))).toBe('acGt')
  })

  test('trims the ends on request', () => {
    const trimmed = (text) => Packed.parse(text, Dna, { trim: true })
    expect(texts(['NNNNAGAATGNN', 'NNN'].map((text) => trimmed(text).right))).toEqual(['AGAATG', ''])
    expect(trimmed('NNACNGN').left).toMatchObject({ symbol: 'N', index: 4 })
  })
})

describe('the worked examples', () => {
  test('of reading', () => {
    expect(String(Packed.slice(packed('CATCGATCGATCG'), 2, 7))).toBe('TCGAT')
    expect(texts(Packed.windows(packed('ACTGATCG'), 3)).join(' ')).toBe('ACT CTG TGA GAT ATC TCG')
    expect(texts(Packed.chunks(packed('ACTGATCG'), 3))).toEqual(['ACT', 'GAT'])
    expect(texts(Packed.kmers(packed('ACTGCTAGCA'), 8))).toEqual(['ACTGCTAG', 'CTGCTAGC', 'TGCTAGCA'])
    expect(texts(Packed.kmers(packed('SSLMNHKKL', Amino), 3)).join(' ')).toBe('SSL SLM LMN MNH NHK HKK KKL')
    const other = Packed.reverseComplement(packed('ATACGATCGATCGATCGATCCGT'))
    expect(String(other)).toBe('ACGGATCGATCGATCGATCGTAT')
    expect(texts(Packed.kmers(other, 8)).slice(0, 3)).toEqual(['ACGGATCG', 'CGGATCGA', 'GGATCGAT'])
  })

  test('of editing', () => {
    expect(String(Packed.insert(packed('AAAAA'), 3, packed('TTTT')))).toBe('AAATTTTAA')
    expect(String(Packed.remove(packed('ACGTACGT'), 2, 5))).toBe('ACCGT')
    expect(String(Packed.splice(packed('AAAACCAAAA'), 4, 6, packed('TTTT')))).toBe('AAAATTTTAAAA')
  })

  test('of integers and words', () => {
    const sequence = packed(`${'T'.repeat(16)}${'C'.repeat(16)}ACGT`)
    expect([...Packed.toWords(sequence)]).toEqual([0x55555555ffffffffn, 0xe4n])
    expect(Packed.toBigInt(Packed.truncate(sequence, 33)).left).toMatchObject({
      _tag: 'sequence_too_long',
      actual: 33,
      maximum: 32,
    })
    expect(Packed.fromWords(new BigUint64Array(1), 33, Dna).left).toMatchObject({ actual: 33, maximum: 32 })
    expect(Packed.fromWords(BigUint64Array.of(0x41n), 2, TextDna).left).toMatchObject({
      _tag: 'unrecognised_code',
      code: 0,
      index: 1,
    })
  })

  test('of sets of bases', () => {
    expect(String(Packed.or(iupac('AS-GYTNA'), iupac('ANTGCAT-')).right)).toBe('ANTGYWNA')
    expect(String(Packed.and(iupac('ACGTSWKM'), iupac('WKMSTNNA')).right)).toBe('A----WKA')
    expect(Packed.or(iupac('AC'), iupac('A')).left).toMatchObject({
      _tag: 'mismatched_length',
      expected: 2,
      actual: 1,
    })
    const pattern = iupac('AYG')
    expect(['ACG', 'AYG', 'A-G', 'ANG', 'AC'].map((text) => Packed.contains(pattern, iupac(text)))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ])
    expect(['ATG', 'AGG'].map((text) => Packed.contains(pattern, packed(text)))).toEqual([true, false])
    const windows = [...Packed.windows(iupac('AGCTNNCAGTCGACGTATGTA'), 3)]
    expect(windows.flatMap((window, index) => (Packed.contains(pattern, window) ? [index] : []))).toEqual([
      12, 16,
    ])
  })

  test('of expansion, which is lazy', () => {
    expect(texts(Packed.expand(iupac('AYR')))).toEqual(['ACA', 'ACG', 'ATA', 'ATG'])
    expect(texts(Packed.expand(iupac('A-R')))).toEqual([])
    expect(texts(Packed.expand(iupac('')))).toEqual([''])
    const [, second] = Packed.expand(iupac('N'.repeat(100)))
    expect(String(second)).toBe(`${'A'.repeat(99)}C`)
  })

  test('of changing codec', () => {
    expect([IupacDna, TextDna].map((codec) => inspect(Packed.convert(packed('GATC'), codec).right))).toEqual([
      'Packed<IupacDna>(GATC)',
      'Packed<TextDna>(GATC)',
    ])
    expect(Packed.convert(packed('ACNT', TextDna), Dna).left).toMatchObject({ symbol: 'N', index: 2 })
    expect(String(Packed.convert(packed('ACgt', MaskedDna), Dna, { ignoreCase: true }).right)).toBe('ACGT')
  })
})

test("a caller's mistake is thrown", () => {
  const sequence = packed('ACGT')
  expect([-1, 4, 0.5].map((index) => Packed.get(sequence, index))).toEqual([undefined, undefined, undefined])
  expect(() => Packed.nth(sequence, 4)).toThrow('a sequence of length 4 has no index 4')
  expect(() => Packed.slice(sequence, 2, 5)).toThrow('end must be a whole number from 2 to 4')
  expect(() => Packed.remove(sequence, 3, 2)).toThrow('end must be')
  expect(() => Packed.insert(sequence, 5, sequence)).toThrow('index must be')
  expect(() => Packed.windows(sequence, 0)).toThrow('size must be')
  expect(() => Packed.chunks(sequence, 0)).toThrow('size must be')
  expect(() => Packed.append(sequence, iupac('A'))).toThrow('Dna and IupacDna do not mix')
  expect(() => Packed.push(sequence, 'N')).toThrow("'N' at index 0 is not a letter of Dna")
})

describe('a slice of any codec', () => {
  test('reads as its text does', () => {
    forAnyCodec(
      (codec) => [sliceOf(codec), fc.integer({ min: 1, max: 70 })],
      (codec, { text, sequence }, k) => {
        expect([String(sequence), sequence.length, Packed.isEmpty(sequence)]).toEqual([
          text,
          text.length,
          !text,
        ])
        expect([...sequence].join('')).toBe(text)
        expect(String(Packed.from(Packed.backwards(sequence), codec))).toBe(reversed(text))
        expect(Packed.get(sequence, k)).toBe(text[k])
        expect(texts(Packed.windows(sequence, k))).toEqual(windowsOf(text, k))
        expect(texts(Packed.kmers(sequence, k))).toEqual(windowsOf(text, k))
        expect(Packed.toBigInt(sequence, 2000).right).toBe(integerOf(text, codec))
        expect(String(Packed.fromWords(Packed.toWords(sequence), text.length, codec).right)).toBe(text)
        expect(String(Packed.reverse(sequence))).toBe(reversed(text))
        if (!codec.complement) return
        expect(String(Packed.complement(sequence))).toBe(complemented(text, codec))
        expect(String(Packed.reverseComplement(sequence))).toBe(reversed(complemented(text, codec)))
      },
    )
  })

  test('is edited as its text is, and stays as it was', () => {
    forAnyCodec(
      (codec) => [sliceOf(codec), sliceOf(codec), fc.nat(), fc.nat()],
      (_, { text, sequence }, other, a, b) => {
        const [start, end] = [a, b].map((cut) => cut % (text.length + 1)).sort((x, y) => x - y)
        expect(String(Packed.splice(sequence, start, end, other.sequence))).toBe(
          text.slice(0, start) + other.text + text.slice(end),
        )
        expect(String(Packed.append(sequence, other.sequence))).toBe(text + other.text)
        expect(String(Packed.prepend(sequence, other.sequence))).toBe(other.text + text)
        expect(String(Packed.extend(sequence, other.sequence))).toBe(text + other.text)
        expect(texts([sequence, other.sequence, Packed.copy(sequence)])).toEqual([text, other.text, text])
      },
    )
  })

  test('compares and hashes as a k-mer does', () => {
    forAnyCodec(
      (codec) => [sliceOf(codec, 1), sliceOf(codec, 1)],
      (codec, { text, sequence }, other) => {
        expect(Packed.Eq.equals(sequence, packed(text, codec))).toBe(true)
        expect(Packed.hash(sequence)).toBe(Kmer.hash(kmer(text, codec)))
        const mutant = other.text[0] + text.slice(1)
        for (const each of [other.text, mutant, reversed(text)]) {
          expect(Packed.Ord.compare(sequence, packed(each, codec))).toBe(
            Kmer.Ord.compare(kmer(text, codec), kmer(each, codec)),
          )
        }
      },
    )
    expect(Packed.hash(packed('AAA'))).not.toBe(Packed.hash(packed('AAAA')))
  })
})

test('sequences that grow from one parent never disturb each other', () => {
  forAnyCodec(
    (codec) => [
      fc.array(fc.tuple(fc.nat(2), textOf(codec, 0, 4), fc.nat(5)), { maxLength: 40, size: 'max' }),
    ],
    (codec, steps) => {
      const family = [{ text: '', sequence: Packed.empty(codec) }]
      for (const [back, letters, cut] of steps) {
        const { text, sequence } = family.at(-1 - back) ?? family[0]
        const length = Math.max(text.length - Number(cut === 0), 0)
        family.push({
          text: text.slice(0, length) + letters,
          sequence: Packed.extend(Packed.truncate(sequence, length), letters),
        })
      }
      expect(family.map(({ sequence }) => String(sequence))).toEqual(family.map(({ text }) => text))
    },
  )
})

test('pushing again and again seldom copies', () => {
  const storages = new Set()
  let sequence = Packed.empty(Dna)
  for (let count = 0; count < 5000; count++) storages.add((sequence = Packed.push(sequence, 'G')).storage)
  expect(String(sequence)).toBe('G'.repeat(5000))
  expect(storages.size).toBeLessThan(25)
})

test.each(CODECS)('$name is right across the blocks of the kernel', (codec) => {
  const whole = seededLetters(Math.ceil((BLOCK * 8) / codec.bits) + BLOCK + 37, 1, lettersOf(codec).join(''))
  const [text, sequence] = [whole.slice(3), Packed.slice(packed(whole, codec), 3)]
  const isText = (actual, expected) => expect(String(actual) === expected).toBe(true)
  isText(sequence, text)
  isText(Packed.reverse(sequence), reversed(text))
  isText(Packed.insert(sequence, 1, sequence), text[0] + text + text.slice(1))
  if (codec.complement) isText(Packed.reverseComplement(sequence), reversed(complemented(text, codec)))
  expect(Packed.hash(sequence)).toBe(Packed.hash(Packed.copy(sequence)))
  const [low, high] = lettersOf(codec).sort((a, b) => codec.encode(a) - codec.encode(b))
  expect(Packed.Ord.compare(packed(high + text, codec), packed(low + text, codec))).toBe(1)
  expect(Packed.Ord.compare(packed(high + text + low, codec), packed(low + text + high, codec))).toBe(-1)
})

test('a text longer than the kernel holds is printed whole, also without Buffer', () => {
  const text = 'GATTACA'.repeat(TEXT_BLOCK / 7 + 9)
  expect(String(packed(text)) === text).toBe(true)
  vi.stubGlobal('Buffer', undefined)
  const printed = String(packed('GATTACA'))
  vi.unstubAllGlobals()
  expect(printed).toBe('GATTACA')
})

test('every function has a form for pipe', () => {
  const result = pipe(
    packed('ACGTAC'),
    Packed.slice(1),
    Packed.push('T'),
    Packed.append(packed('GG')),
    Packed.remove(0, 1),
    Packed.insert(1, packed('A')),
    Packed.truncate(7),
    Packed.kmers(6),
  )
  expect(texts(result)).toEqual(['GATACT', 'ATACTG'])
  expect(String(concatAll(Packed.getMonoid(Dna))(['AC', '', 'GT'].map((text) => packed(text))))).toBe('ACGT')
})

test('it prints readably and goes through JSON', () => {
  expect(inspect(packed(`${'AC'.repeat(500)}T`))).toBe(
    `Packed<Dna>(${'AC'.repeat(12)}…C${'AC'.repeat(11)}T, 1001 letters)`,
  )
  const json = PackedJson.sequence(Dna, { ignoreCase: true })
  expect(json.encode(json.decode('acgt').right)).toBe('ACGT')
  expect(JSON.stringify({ primer: packed('ACGT') })).toBe('{"primer":"ACGT"}')
  expect(json.decode('ACN').left[0].message).toBe("'N' at index 2 is not a letter of Dna")
  expect([packed('A'), iupac('A'), 'A'].map(json.is)).toEqual([true, false, false])
})
