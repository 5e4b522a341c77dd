import { orThrow } from '../error.js'
import { Alphabets, type Alphabet, type Suits } from './alphabets.js'
import { PAIRS } from './nucleotides.js'
import type { Valid } from './polymeric.js'
import type { Strand, StrandOptions } from './strand.js'
import { AminoAcid, DnaStrand, Iupac, RnaStrand } from './strands.js'

/** A character, if it is spelled out and the alphabet lacks it. A `${string}` hole is left to run time. */
type Outside<Character extends string, A extends string> = Character extends unknown
  ? object extends Record<Character, true>
    ? never
    : A extends `${string}${Character}${string}`
      ? never
      : Character
  : never

// The compiler allows 1000 steps of a recursion, and each step copies the rest of the text. Taking ten letters in a
// step and stopping after 90 keeps it quick, and far from that limit however long the literal is.
type BadLetters<Text extends string, A extends string, Steps extends 0[] = []> = Steps['length'] extends 90
  ? never
  : Text extends `${infer C0}${infer C1}${infer C2}${infer C3}${infer C4}${infer C5}${infer C6}${infer C7}${infer C8}${infer C9}${infer Rest}`
    ? Outside<C0 | C1 | C2 | C3 | C4 | C5 | C6 | C7 | C8 | C9, A> extends infer Bad extends string
      ? [Bad] extends [never]
        ? BadLetters<Rest, A, [...Steps, 0]>
        : Bad
      : never
    : BadTail<Text, A>

type BadTail<Text extends string, A extends string> = Text extends `${infer Character}${infer Rest}`
  ? Outside<Character, A> | BadTail<Rest, A>
  : never

/** The text itself, or else a sentence about its bad letter, which the compiler then prints. */
type Checked<Text extends string, A extends string> = string extends A
  ? Text
  : [BadLetters<Text, A>] extends [never]
    ? Text
    : `'${BadLetters<Text, A>}' is not in the alphabet ${A}`

/**
 * Makes a valid strand from a literal. The compiler checks its first 900 letters and names a bad one. All of it, or a
 * plain `string`, is checked again at run time, where a bad letter throws `mismatch_alpha`: for text from outside the
 * program, use `Polymer.validate`. Give an `alphabet` to check against another than the default.
 */
export type Literal<S, Default extends Alphabet> = <Text extends string, A extends Alphabet = Default>(
  text: Checked<Text, NoInfer<A>>,
  options?: StrandOptions & { readonly alphabet?: (A & (S extends Suits<A> ? unknown : never)) | undefined },
) => Valid<S>

const literal =
  <S extends Strand>(make: (text: string, options?: StrandOptions) => S, alphabet: Alphabet) =>
  (text: string, options?: StrandOptions): Valid<S> =>
    orThrow(make(text, options).validate(options?.alphabet ?? alphabet))

/**
 * A checked `Literal` of A, C, G and T in either case: `dna('ACGX')` does not compile.
 *
 * @category Sequences
 */
export const dna: Literal<DnaStrand, typeof Alphabets.dna.common> = /* @__PURE__ */ literal(
  DnaStrand.make,
  Alphabets.dna.common,
)

/**
 * A checked `Literal` of A, C, G and U in either case.
 *
 * @category Sequences
 */
export const rna: Literal<RnaStrand, typeof Alphabets.rna.common> = /* @__PURE__ */ literal(
  RnaStrand.make,
  Alphabets.rna.common,
)

/**
 * A checked `Literal` of the IUPAC codes for DNA in either case, and the gap `-`.
 *
 * @category Sequences
 */
export const iupac: Literal<Iupac, typeof PAIRS.dna.letters> = /* @__PURE__ */ literal(
  Iupac.make,
  PAIRS.dna.letters,
)

/**
 * A checked `Literal` of the twenty amino acids and B, Z, J and X in either case, and the stop `*`.
 *
 * @category Sequences
 */
export const amino: Literal<AminoAcid, `${typeof Alphabets.amino.iupac}*`> = /* @__PURE__ */ literal(
  AminoAcid.make,
  `${Alphabets.amino.iupac}*`,
)
