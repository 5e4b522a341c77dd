import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { type CodonError, codonError, type ResidueError } from '../convert/codons.js'
import { invalidArgument, requireInteger } from '../error.js'
import { type IndivisibleLength, indivisibleLength } from '../sequence/polymeric.js'
import { type Codec, type LetterOf, requireSameCodec } from './codec/codec.js'
import { tablesOf } from './codec/tables.js'
import { packLetters, parse } from './sequence/make.js'
import { spellCodons } from './sequence/translate.js'
import type { Packed } from './sequence/value.js'

/** A table as code is asked about every codon when it is declared, so there may be only so many. */
const MAX_CODONS = 2 ** 20

/**
 * A translation between any two codecs, with codons of any one length.
 *
 * @category Packed sequences
 */
export interface CodonTable<From extends Codec, To extends Codec> {
  /** The residue of each codon. Look-up is exact: an ambiguous codon is found only if it is listed. */
  readonly translate: (sequence: Packed<From>) => Either<IndivisibleLength | CodonError, Packed<To>>
  /** The codon of each residue, where it has exactly one. */
  readonly backTranslate: (residues: Packed<To>) => Either<ResidueError, Packed<From>>
}

/**
 * What declares a {@link CodonTable}.
 *
 * @category Packed sequences
 */
export interface CodonTableDeclaration<From extends Codec, To extends Codec> {
  readonly from: From
  readonly to: To
  /** By default 3. */
  readonly codonLength?: number | undefined
  /** The residue of each codon that has one, as a map or as code. */
  readonly residues: Readonly<Record<string, LetterOf<To>>> | ((codon: string) => LetterOf<To> | undefined)
}

function everyCodon(codec: Codec, length: number): string[] {
  const letters = Array.from(new Set(tablesOf(codec).letters.filter(Boolean)), (byte) =>
    String.fromCharCode(byte),
  )
  if (letters.length ** length > MAX_CODONS) {
    throw invalidArgument(`a table as code has at most ${MAX_CODONS} codons: give a map of those in use`)
  }
  let codons = ['']
  while (codons[0]!.length < length)
    codons = codons.flatMap((start) => letters.map((letter) => start + letter))
  return codons
}

function spelled(text: string, codec: Codec, length: number): string {
  const parsed = parse(text, codec)
  if (parsed._tag === 'Right' && text.length === length) return parsed.right.toString()
  throw invalidArgument(`${JSON.stringify(text)} is not ${length} of the letters of ${codec.name}`)
}

/** Declares a translation between codecs of your own. Throws if a codon or a residue does not fit its codec. */
export function codonTable<From extends Codec, To extends Codec>(
  declaration: CodonTableDeclaration<From, To>,
): CodonTable<From, To> {
  const { from, to, codonLength = 3, residues } = declaration
  requireInteger('the codon length', codonLength, 1)
  const entries =
    typeof residues === 'function'
      ? everyCodon(from, codonLength).map((codon) => [codon, residues(codon)] as const)
      : Object.entries(residues)
  const residueOf = new Map<string, string>()
  for (const [spelling, letter] of entries) {
    if (letter === undefined) continue
    const [codon, residue] = [spelled(spelling, from, codonLength), spelled(letter, to, 1)]
    if ((residueOf.get(codon) ?? residue) !== residue) throw invalidArgument(`${codon} is given two residues`)
    residueOf.set(codon, residue)
  }

  return {
    translate(sequence) {
      requireSameCodec(from, sequence.codec)
      if (sequence.length % codonLength !== 0) return left(indivisibleLength(sequence.length, codonLength))
      const text = sequence.toString()
      const letters: string[] = []
      for (let start = 0; start < text.length; start += codonLength) {
        const codon = text.slice(start, start + codonLength)
        const residue = residueOf.get(codon)
        if (residue === undefined) return left(codonError('invalid_codon', codon, start))
        letters.push(residue)
      }
      return right(packLetters(letters.join(''), to))
    },
    backTranslate(protein) {
      requireSameCodec(to, protein.codec)
      return spellCodons(protein, from, (residue) => {
        const [codon, another] = [...residueOf.keys()].filter((codon) => residueOf.get(codon) === residue)
        return codon === undefined ? left('invalid_amino') : another ? left('ambiguous_codon') : right(codon)
      })
    },
  }
}
