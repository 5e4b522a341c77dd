const NUCLEOBASES = { a: 'adenine', c: 'cytosine', g: 'guanine', t: 'thymine', u: 'uracil' }

const AMINO_ACIDS = {
  a: 'alanine',
  b: 'aspartic acid or asparagine',
  c: 'cysteine',
  d: 'aspartic acid',
  e: 'glutamic acid',
  f: 'phenylalanine',
  g: 'glycine',
  h: 'histidine',
  i: 'isoleucine',
  j: 'leucine or isoleucine',
  k: 'lysine',
  l: 'leucine',
  m: 'methionine',
  n: 'asparagine',
  o: 'pyrrolysine',
  p: 'proline',
  q: 'glutamine',
  r: 'arginine',
  s: 'serine',
  t: 'threonine',
  u: 'selenocysteine',
  v: 'valine',
  w: 'tryptophan',
  x: 'any amino acid',
  y: 'tyrosine',
  z: 'glutamic acid or glutamine',
}

const nameIn = (names: Readonly<Record<string, string>>, letter: string): string | undefined =>
  /^[A-Za-z]$/.test(letter) ? names[letter.toLowerCase()] : undefined

/**
 * The name of A, C, G, T or U, in either case.
 *
 * @category Sequences
 */
export const baseName = (letter: string): string | undefined => nameIn(NUCLEOBASES, letter)

/**
 * The name of an amino acid's one-letter code, in either case.
 *
 * @category Sequences
 */
export const aminoAcidName = (letter: string): string | undefined => nameIn(AMINO_ACIDS, letter)
