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
