/** The IUPAC codes, each at the index that is its set of bases: A 8, C 4, G 2, T 1. The empty set is the gap. */
export const IUPAC_LETTERS = '-TGKCYSBAWRDMHVN'

/** The set of bases of an IUPAC code in either case, U being T; -1 for any other character. */
export function baseSet(letter: string): number {
  if (letter.length !== 1 || letter > 'z') return -1
  const upper = letter.toUpperCase()
  return IUPAC_LETTERS.indexOf(upper === 'U' ? 'T' : upper)
}

/** A pairs with T and C with G, so the complement of a set is its four bits reversed. */
export const complementSet = (set: number): number =>
  ((set & 1) << 3) | ((set & 2) << 1) | ((set & 4) >> 1) | ((set & 8) >> 3)

/** The bases in a set, in alphabetical order. */
export const basesOf = (set: number): string[] => ['A', 'C', 'G', 'T'].filter((_, rank) => set & (8 >> rank))

/** Every letter that has a partner, in both cases, and under each the partner. */
export const PAIRS = {
  dna: { letters: 'ACGTRYSWKMBDHVNacgtryswkmbdhvn-', partners: 'TGCAYRSWMKVHDBNtgcayrswmkvhdbn-' },
  rna: { letters: 'ACGURYSWKMBDHVNacguryswkmbdhvn-', partners: 'UGCAYRSWMKVHDBNugcayrswmkvhdbn-' },
} as const

/** The code of any letter but A, C, G, T and U. */
export const NOT_A_BASE = 4

let codes: Uint8Array | undefined

/** Each byte's code, from 0 for A to 3 for T or U, or `NOT_A_BASE`. */
export const baseCodes = (): Uint8Array =>
  (codes ??= new Uint8Array(256).map((_, byte) => {
    const code = [8, 4, 2, 1].indexOf(baseSet(String.fromCharCode(byte)))
    return code < 0 ? NOT_A_BASE : code
  }))
