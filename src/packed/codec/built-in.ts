/* eslint-disable @typescript-eslint/no-empty-object-type -- an interface keeps its name in the compiler's messages */
import { complementSet, IUPAC_LETTERS } from '../../sequence/nucleotides.js'
import type { Codec, Complementary, Maskable } from './codec.js'

type Letters<Text extends string, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Letters<Rest, Found | First>
  : Found

/** A codec whose code `i` prints as `layout[i]`. A letter is written as its first code, unless `codes` names one. */
function laidOut<Name extends string, Layout extends string, Extras>(
  name: Name,
  layout: Layout,
  extras: Extras,
  codes: Readonly<Record<string, number>> = {},
): Codec<Name, Letters<Layout>> & Extras {
  let known: ReadonlyMap<string, number> | undefined
  const firstCodes = (): [string, number][] =>
    Array.from(layout, (letter) => [letter, layout.indexOf(letter)])
  return Object.freeze({
    name,
    bits: Math.log2(layout.length),
    encode: (letter: string) => (known ??= new Map([...firstCodes(), ...Object.entries(codes)])).get(letter),
    decode: (code: number) => layout[code] as Letters<Layout> | undefined,
    ...extras,
  })
}

/**
 * The codec of the four bases, in 2 bits: A 0, C 1, G 2, T 3.
 *
 * @category Codecs
 */
export interface Dna extends Codec<'Dna', 'A' | 'C' | 'G' | 'T'>, Complementary {}

/**
 * The four bases, in 2 bits: A 0, C 1, G 2, T 3.
 *
 * @category Codecs
 */
export const Dna: Dna = /* @__PURE__ */ laidOut('Dna', 'ACGT', { complement: (code: number) => code ^ 3 })

/**
 * The codec of bases, ambiguity codes and the gap, in 4 bits.
 *
 * @category Codecs
 */
export interface IupacDna extends Codec<'IupacDna', Letters<typeof IUPAC_LETTERS>>, Complementary {}

/**
 * Bases, ambiguity codes and the gap, in 4 bits. A code is a set of A 8, C 4, G 2 and T 1; the gap is the empty set.
 *
 * @category Codecs
 */
export const IupacDna: IupacDna = /* @__PURE__ */ laidOut('IupacDna', IUPAC_LETTERS, {
  complement: complementSet,
})

/**
 * The codec of the 20 amino acids and the stop, in 6 bits.
 *
 * @category Codecs
 */
export interface Amino extends Codec<'Amino', Letters<'ACDEFGHIKLMNPQRSTVWY*'>> {}

/**
 * The 20 amino acids and the stop `*`, in 6 bits. A code is the `Dna` integer of one of the residue's standard
 * codons. That takes all 64 codes, so there is no X, B, Z, J, U or O.
 *
 * @category Codecs
 */
export const Amino: Amino = /* @__PURE__ */ laidOut(
  'Amino',
  'KQE*TPASRRG*ILVLNHDYTPASSRGCILVFKQE*TPASRRGWMLVLNHDYTPASSRGCILVF',
  {},
  { S: 24 },
)

/**
 * The codec of A, C, G, T and N as their ASCII bytes.
 *
 * @category Codecs
 */
export interface TextDna extends Codec<'TextDna', Letters<'ACGTN'>>, Complementary {}

const isTextLetter = (letter: string): letter is Letters<'ACGTN'> => /^[ACGTN]$/.test(letter)

/**
 * A, C, G, T and N as their ASCII bytes, in 8 bits.
 *
 * @category Codecs
 */
export const TextDna: TextDna = /* @__PURE__ */ Object.freeze({
  name: 'TextDna',
  bits: 8,
  encode: (letter: string) => (isTextLetter(letter) ? letter.charCodeAt(0) : undefined),
  decode(code: number) {
    const letter = String.fromCharCode(code)
    return isTextLetter(letter) && letter.charCodeAt(0) === code ? letter : undefined
  },
  complement: (code: number) => 'TGCAN'.charCodeAt('ACGTN'.indexOf(String.fromCharCode(code))),
})

/**
 * The codec of soft-masked bases, in 4 bits.
 *
 * @category Codecs
 */
export interface MaskedDna extends Codec<'MaskedDna', Letters<'ACGTNacgtn-.?!'>>, Complementary, Maskable {}

const MASKED_DNA = 'NTG-C.?aA!.c-gtn'

const invertIf = (letters: RegExp, code: number): number =>
  letters.test(MASKED_DNA.charAt(code)) ? code ^ 15 : code

/**
 * Soft-masked bases, in 4 bits: A 8, C 4, G 2, T 1 and N 0, with all bits inverted for lower case. It also holds
 * the gap `-`, the pad `.` and two spare marks, `?` and `!`.
 *
 * @category Codecs
 */
export const MaskedDna: MaskedDna = /* @__PURE__ */ laidOut(
  'MaskedDna',
  MASKED_DNA,
  {
    complement: complementSet,
    mask: (code: number) => invertIf(/[A-Z]/, code),
    unmask: (code: number) => invertIf(/[a-z]/, code),
  },
  { '-': 12, '.': 10 },
)

const MASK_FLAG = 4

// The flag sits in the middle of the four bits of a set, so that a complement still reverses them all.
const withMaskFlag = (set: number, flag: number): number => ((set & 12) << 1) | flag | (set & 3)
const withoutMaskFlag = (code: number): number => ((code >> 1) & 12) | (code & 3)

/**
 * The codec of soft-masked bases and ambiguity codes, in 5 bits.
 *
 * @category Codecs
 */
export interface MaskedIupac
  extends Codec<'MaskedIupac', Letters<'-TGK.tgkCYSBcysbAWRDawrdMHVNmhvn'>>, Complementary, Maskable {}

/**
 * Soft-masked bases and ambiguity codes, in 5 bits: a set of A 16, C 8, G 2 and T 1, plus 4 for lower case.
 * The masked gap prints as `.`.
 *
 * @category Codecs
 */
export const MaskedIupac: MaskedIupac = /* @__PURE__ */ laidOut(
  'MaskedIupac',
  '-TGK.tgkCYSBcysbAWRDawrdMHVNmhvn',
  {
    complement: (code: number) => withMaskFlag(complementSet(withoutMaskFlag(code)), code & MASK_FLAG),
    mask: (code: number) => code | MASK_FLAG,
    unmask: (code: number) => code & ~MASK_FLAG,
  },
)

/**
 * The codec of weak and strong bases, in 1 bit.
 *
 * @category Codecs
 */
export interface WeakStrong extends Codec<'WeakStrong', 'W' | 'S'>, Complementary {}

/**
 * One bit for a base's bond: W 0 (also read from A and T) and S 1 (from C and G).
 *
 * @category Codecs
 */
export const WeakStrong: WeakStrong = /* @__PURE__ */ laidOut(
  'WeakStrong',
  'WS',
  { complement: (code: number) => code },
  { A: 0, T: 0, C: 1, G: 1 },
)

const flipped: Complementary = { complement: (code) => code ^ 1 }

/**
 * The codec of purines and pyrimidines, in 1 bit.
 *
 * @category Codecs
 */
export interface PurinePyrimidine extends Codec<'PurinePyrimidine', 'R' | 'Y'>, Complementary {}

/**
 * One bit for a base's ring: R 0 (also read from A and G) and Y 1 (from C and T).
 *
 * @category Codecs
 */
export const PurinePyrimidine: PurinePyrimidine = /* @__PURE__ */ laidOut('PurinePyrimidine', 'RY', flipped, {
  A: 0,
  G: 0,
  C: 1,
  T: 1,
})

/**
 * The codec of amino and keto bases, in 1 bit.
 *
 * @category Codecs
 */
export interface AminoKeto extends Codec<'AminoKeto', 'M' | 'K'>, Complementary {}

/**
 * One bit for a base's group: M 0 (also read from A and C) and K 1 (from G and T).
 *
 * @category Codecs
 */
export const AminoKeto: AminoKeto = /* @__PURE__ */ laidOut('AminoKeto', 'MK', flipped, {
  A: 0,
  C: 0,
  G: 1,
  T: 1,
})
