import { right } from 'fp-ts/lib/Either.js'
import { AminoAcid, Convertible, DnaStrand, Strand } from 'polymeric'
import { leftOf } from '../support/errors.js'

/** `n4 n5` for a left that names n at 4 and at 5. */
export const mismatchesOf = (either) =>
  leftOf(either)
    .mismatches.map(({ symbol, index }) => symbol + index)
    .join(' ')

export class Peptide extends Strand {
  _tag = 'Peptide'
}

const CODONS = Object.fromEntries(
  'agcn rcgn naay dgay ctgy egar qcar gggn hcay iath lctn kaar matg ftty pccn stcn tacn wtgg ytay vgtn'
    .split(' ')
    .map((entry) => [entry[0], entry.slice(1)]),
)

export const compressed = Convertible.from(AminoAcid).kwise(DnaStrand, 1, (residues, { label }) =>
  right(DnaStrand.make(residues.map((residue) => CODONS[residue]).join(''), { label })),
)
