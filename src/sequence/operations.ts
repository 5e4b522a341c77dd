import { isLeft, right, type Either, type Left } from 'fp-ts/lib/Either.js'
import type { Failure } from '../error.js'
import { Alphabets, type Alphabet, type Suits } from './alphabets.js'
import { pair } from './complement.js'
import { dual } from './dual.js'
import type { AlphabetMismatch } from './mismatch.js'
import { PAIRS } from './nucleotides.js'
import type { ChunkOf, DataOf, IndivisibleLength, Plain, Polymeric, Valid } from './polymeric.js'
import type { Strand } from './strand.js'
import { Iupac } from './strands.js'

/**
 * A strand whose letters are bases: `DnaStrand`, `RnaStrand`, `Iupac`, or your own that declares its `molecule`.
 *
 * @category Sequences
 */
export type NucleicStrand = Strand & { readonly molecule: 'dna' | 'rna' }

type Cut<P> = Either<IndivisibleLength, { readonly chunks: ChunkOf<P>[]; readonly data: DataOf<P> }>

/**
 * Cuts a polymer into chunks of `k` that **do not overlap**; its length must be a multiple of `k`. To slide a window,
 * use the `kmers` of a packed sequence, or `countKmers`.
 *
 * @category Sequences
 */
export const kmers: {
  (k: number): <P extends Polymeric>(polymer: P) => Cut<P>
  <P extends Polymeric>(polymer: P, k: number): Cut<P>
} = /* @__PURE__ */ dual(2, (polymer: Polymeric, k: number) => {
  const result = polymer.kmers(k)
  return isLeft(result) ? result : right({ chunks: Array.from(result.right.chunks), data: result.right.data })
})

/**
 * Whether {@link validate} would succeed. A built-in alphabet of another molecule does not compile.
 *
 * @category Sequences
 */
export const isValid: {
  <A extends Alphabet = Alphabet>(alphabet?: A): (polymer: Polymeric & Suits<A>) => boolean
  <A extends Alphabet = Alphabet>(polymer: Polymeric & Suits<A>, alphabet?: A): boolean
} = /* @__PURE__ */ dual(2, (polymer: Polymeric, alphabet?: Alphabet) => polymer.isValid(alphabet))

type Validation<P extends Polymeric> = Either<
  Extract<ReturnType<P['validate']>, Left<Failure>>['left'],
  Valid<P>
>

/**
 * Checks a polymer against the alphabet given, else its own. The right is a copy that carries that alphabet and the
 * {@link Valid} brand; the left names every bad letter and its position.
 *
 * @category Sequences
 */
export const validate: {
  <A extends Alphabet = Alphabet>(alphabet?: A): <P extends Polymeric>(polymer: P & Suits<A>) => Validation<P>
  <P extends Polymeric, A extends Alphabet = Alphabet>(polymer: P & Suits<A>, alphabet?: A): Validation<P>
} = /* @__PURE__ */ dual(2, (polymer: Polymeric, alphabet?: Alphabet) => polymer.validate(alphabet))

/**
 * One FASTA record, not wrapped, that ends in a newline.
 *
 * @category Sequences
 */
export const toFasta = (polymer: Polymeric): string => polymer.toFasta()

type Paired<S> = Either<AlphabetMismatch, Plain<S, NucleicStrand>>

interface Complement {
  <A extends Alphabet = Alphabet>(alphabet?: A): <S extends NucleicStrand>(strand: S & Suits<A>) => Paired<S>
  <S extends NucleicStrand, A extends Alphabet = Alphabet>(strand: S & Suits<A>, alphabet?: A): Paired<S>
}

const pairing = (reversed: boolean): Complement =>
  dual(2, (strand: NucleicStrand, alphabet: Alphabet | undefined = strand.alphabet) => {
    if (strand instanceof Iupac) alphabet ??= PAIRS.dna.letters
    const partners = pair(strand.sequence, strand.molecule, { alphabet, reversed })
    if (isLeft(partners)) return partners
    return right(
      strand.with({ sequence: partners.right, alphabet: alphabet ?? Alphabets[strand.molecule].common }),
    )
  })

/**
 * The partner of each base, case and label kept. The alphabet is the one given, else the strand's, else `common`,
 * under which N fails. For an `Iupac` the last resort is every code and the gap.
 *
 * @category Sequences
 */
export const complement: Complement = /* @__PURE__ */ pairing(false)

/**
 * The other strand, read 5' to 3'. The rules and errors are those of {@link complement}.
 *
 * @category Sequences
 */
export const reverseComplement: Complement = /* @__PURE__ */ pairing(true)
