import { isLeft, left, map, right, type Either } from 'fp-ts/lib/Either.js'
import { requireOneOf } from '../error.js'
import { dual } from '../sequence/dual.js'
import { Iupac, type AminoAcid } from '../sequence/strands.js'
import { asciiBuffer, asciiText } from '../sequence/text.js'
import { residueError, type ResidueError } from './codons.js'
import { geneticCode, type CodonChoice, type TranslationTable } from './genetic-code.js'

/**
 * How to write a protein as codons.
 *
 * @category Translation
 */
export interface BackTranslationOptions {
  /** By default 1, the standard code. */
  readonly table?: TranslationTable | undefined
  /** By default `exact`. */
  readonly codons?: CodonChoice | undefined
}

export function codonsOf(
  protein: AminoAcid,
  { table, codons: choice }: BackTranslationOptions = {},
): Either<ResidueError, string> {
  requireOneOf('the molecule', protein.molecule, ['amino'])
  const code = geneticCode(table)
  const known = new Map<string, string>()
  const bases = asciiBuffer(3 * protein.length)
  let index = 0
  for (const residue of protein) {
    let codon = known.get(residue)
    if (codon === undefined) {
      const found = code.codonFor(residue, choice)
      if (isLeft(found)) return left(residueError(found.left._tag, residue, index))
      known.set(residue, (codon = found.right))
    }
    for (let i = 0; i < 3; i++) bases[3 * index + i] = codon.charCodeAt(i)
    index++
  }
  return right(asciiText(bases))
}

/**
 * The degenerate DNA of a protein, an IUPAC codon for each residue, with the protein's label.
 *
 * @category Translation
 */
export const backTranslate: {
  (options?: BackTranslationOptions): (protein: AminoAcid) => Either<ResidueError, Iupac>
  (protein: AminoAcid, options?: BackTranslationOptions): Either<ResidueError, Iupac>
} = /* @__PURE__ */ dual(2, (protein: AminoAcid, options?: BackTranslationOptions) =>
  map((text: string) => Iupac.make(text, { label: protein.label }))(codonsOf(protein, options)),
)
