/**
 * A string read as a case-sensitive set of literal characters: `'A-T'` is three of them.
 *
 * @category Sequences
 */
export type Alphabet = string

/**
 * The built-in alphabets, each in both cases. None holds the gap `-` or the stop `*`: append what you allow.
 *
 * @category Sequences
 */
export const Alphabets = {
  dna: { common: 'ATGCatgc', withN: 'ACGTNacgtn', iupac: 'ACGTRYSWKMBDHVNacgtryswkmbdhvn' },
  rna: { common: 'ACGUacgu', withN: 'ACGUNacgun', iupac: 'ACGURYSWKMBDHVNacguryswkmbdhvn' },
  amino: {
    common: 'ARNDCEQGHILKMFPSTWYVarndceqghilkmfpstwyv',
    iupac: 'ABCDEFGHJIKLMNPQRSTVWXYZabcdefghjiklmnpqrstvwxyz',
  },
} as const

/**
 * What a built-in sequence is made of, and its key in {@link Alphabets}.
 *
 * @category Sequences
 */
export type Molecule = keyof typeof Alphabets

/** A molecule whose bases pair. */
export type NucleicAcid = 'dna' | 'rna'

type BuiltIn<M extends Molecule> = M extends unknown
  ? (typeof Alphabets)[M][keyof (typeof Alphabets)[M]]
  : never

type MoleculeOf<A> = { [M in Molecule]: A extends BuiltIn<M> ? M : never }[Molecule]

/** What may be checked against `A`: a built-in alphabet suits its own molecule, and any other suits all. */
export type Suits<A> = [A] extends [BuiltIn<Molecule>]
  ? { readonly molecule?: MoleculeOf<A> | undefined }
  : unknown

/** The same alphabet for the other nucleic acid: a built-in's namesake, or else with T and U swapped. */
export function counterpart(alphabet: Alphabet, from: NucleicAcid): Alphabet {
  const to = from === 'dna' ? 'rna' : 'dna'
  const name = (['common', 'withN', 'iupac'] as const).find((key) => Alphabets[from][key] === alphabet)
  return name ? Alphabets[to][name] : alphabet.replace(/[TUtu]/g, (base) => 'UTut'['TUtu'.indexOf(base)]!)
}
