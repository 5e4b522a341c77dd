import { type Either, left, mapLeft, right } from 'fp-ts/lib/Either.js'
import { type CodonError, codonError, type ResidueError, residueError } from '../../convert/codons.js'
import {
  type CodonChoice,
  type GeneticCode,
  geneticCode,
  type TranslationTable,
} from '../../convert/genetic-code.js'
import { invalidArgument } from '../../error.js'
import { baseSet } from '../../sequence/nucleotides.js'
import { type IndivisibleLength, indivisibleLength } from '../../sequence/polymeric.js'
import { Amino, Dna, IupacDna, type MaskedDna, type MaskedIupac } from '../codec/built-in.js'
import { type Codec, isSameCodec, type LetterOf } from '../codec/codec.js'
import { tablesOf } from '../codec/tables.js'
import { dual } from '../dual.js'
import { type UnrecognisedBase, unrecognisedBase } from '../errors.js'
import { byteMapOf } from '../simd/byte-map.js'
import { BLOCK, workbench } from '../simd/workbench.js'
import { type BlockSource, codesIn, packMapped } from './builder.js'
import { packLetters } from './make.js'
import { open, type Packed, PackedValue } from './value.js'

const CODON = 3

/**
 * A codec that a genetic code can read: any whose letters are IUPAC codes of bases, in either case.
 *
 * @category Packed sequences
 */
export type NucleotideCodec = Codec<string, LetterOf<MaskedIupac | MaskedDna> | 'U' | 'u'>

/**
 * A codec of residues: any but those of bases, which pair.
 *
 * @category Packed sequences
 */
export type ProteinCodec = Codec & { readonly complement?: never }

/**
 * Why a packed sequence has no translation. `unrecognised_base` names a residue that the target codec lacks.
 *
 * @category Errors
 */
export type PackedTranslationError = IndivisibleLength | CodonError | UnrecognisedBase

/**
 * How a packed sequence is translated, in either direction.
 *
 * @category Packed sequences
 */
export interface PackedTranslationOptions<To extends Codec> {
  /** An NCBI id or a genetic code; by default the standard code. */
  readonly table?: TranslationTable | undefined
  /** The codec of the result. */
  readonly to?: To | undefined
}

/** Three bases of 2 bits are already one symbol of 6, so one look-up translates them. */
function plainCodons(sequence: Packed): BlockSource {
  const { length, storage, firstBit } = open(sequence)
  return codesIn(new PackedValue(Amino, length / CODON, storage, firstBit))
}

function plainKey(codon: number): number {
  const setAt = (position: number): number => 8 >> ((codon >> (2 * position)) & 3)
  return (setAt(0) << 8) | (setAt(1) << 4) | setAt(2)
}

/** The entries of the code's `lookup`, by way of each symbol's set of bases. */
function lookedUpCodons(sequence: Packed, code: GeneticCode): BlockSource {
  const { codec } = sequence
  const bench = workbench()
  const toSets = byteMapOf(codec, 'sets', (symbol) =>
    tablesOf(codec).letters[symbol] ? Math.max(baseSet(codec.decode(symbol)!), 0) : undefined,
  )
  const load = (start: number, count: number): void => {
    open(sequence).loadCodes(start * CODON, count * CODON)
    bench.lookUp(toSets, bench.codes, count * CODON)
    bench.readCodons(code.lookup, bench.codes, count)
  }
  return { length: sequence.length / CODON, blockLength: BLOCK / CODON, load }
}

function translateWith(
  sequence: Packed,
  { table, to = Amino }: PackedTranslationOptions<Codec> = {},
): Either<PackedTranslationError, Packed> {
  const code = geneticCode(table)
  if (isSameCodec(sequence.codec, Amino)) throw invalidArgument('a protein cannot be translated')
  if (sequence.length % CODON !== 0) return left(indivisibleLength(sequence.length, CODON))
  const { spellings, codes } = tablesOf(to)
  const residueCode = (entry: number): number | undefined => (spellings[entry] ? codes[entry] : undefined)
  const plainCode = (codon: number): number | undefined =>
    codon < 4 ** CODON ? residueCode(code.lookup[plainKey(codon)]!) : undefined
  const protein = isSameCodec(sequence.codec, Dna)
    ? packMapped(plainCodons(sequence), byteMapOf(code, to, plainCode), to)
    : packMapped(lookedUpCodons(sequence, code), byteMapOf(to, 'residues', residueCode), to)

  const refusal = (index: number): PackedTranslationError => {
    const start = index * CODON
    const codon = open(sequence)
      .view(start, start + CODON)
      .toString()
    const residue = code.translateCodon(codon, { strict: true })
    return residue._tag === 'Left'
      ? codonError(residue.left._tag, codon, start)
      : unrecognisedBase(to, residue.right, index)
  }
  return mapLeft(refusal)(protein)
}

/**
 * The protein of whole codons, stops included. An ambiguous codon is read only if all that it stands for agree,
 * since `Amino` has no X. For another frame, slice or reverse-complement first.
 */
export const translate: {
  <To extends Codec = Amino>(
    sequence: Packed<NucleotideCodec>,
    options?: PackedTranslationOptions<To>,
  ): Either<PackedTranslationError, Packed<NoInfer<To>>>
  <To extends Codec = Amino>(
    options?: PackedTranslationOptions<To>,
  ): (sequence: Packed<NucleotideCodec>) => Either<PackedTranslationError, Packed<NoInfer<To>>>
} = /* @__PURE__ */ dual(1, translateWith)

/**
 * How a packed protein becomes codons.
 *
 * @category Packed sequences
 */
export interface PackedBackTranslationOptions<To extends Codec> extends PackedTranslationOptions<To> {
  /** By default `exact`, which fails for L, R, S and the stop. */
  readonly codons?: CodonChoice | undefined
}

/** The codon of each residue, packed; or the first residue that has none. */
export function spellCodons<To extends Codec>(
  protein: Packed,
  to: To,
  codonFor: (residue: string) => Either<ResidueError['_tag'], string>,
): Either<ResidueError, Packed<To>> {
  const known: Either<ResidueError['_tag'], string>[] = []
  const codons: string[] = []
  for (let index = 0; index < protein.length; index++) {
    const codon = (known[open(protein).codeAt(index)] ??= codonFor(open(protein).letterAt(index)))
    if (codon._tag === 'Left') return left(residueError(codon.left, open(protein).letterAt(index), index))
    codons.push(codon.right)
  }
  return right(packLetters(codons.join(''), to))
}

/** A codon for each residue, by default in `IupacDna`. `Dna` can spell only residues with one codon: M and W. */
export const backTranslate: {
  <To extends NucleotideCodec = IupacDna>(
    protein: Packed<ProteinCodec>,
    options?: PackedBackTranslationOptions<To>,
  ): Either<ResidueError, Packed<NoInfer<To>>>
  <To extends NucleotideCodec = IupacDna>(
    options?: PackedBackTranslationOptions<To>,
  ): (protein: Packed<ProteinCodec>) => Either<ResidueError, Packed<NoInfer<To>>>
} = /* @__PURE__ */ dual(1, (protein: Packed, options: PackedBackTranslationOptions<Codec> = {}) => {
  const { table, to = IupacDna, codons } = options
  const code = geneticCode(table)
  return spellCodons(protein, to, (residue) => {
    const codon = code.codonFor(residue, codons)
    if (codon._tag === 'Left') return left(codon.left._tag)
    // A codec of RNA spells T as U.
    const letters = to.encode('T') === undefined ? codon.right.replaceAll('T', 'U') : codon.right
    const isSpelled = Array.from(letters).every((letter) => to.encode(letter) !== undefined)
    return isSpelled ? right(letters) : left('ambiguous_codon')
  })
})
