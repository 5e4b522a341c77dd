import { readFileSync } from 'node:fs'
import { right } from 'fp-ts/lib/Either.js'
import { AminoAcid, Convertible, DnaStrand, Strand } from 'polymeric'
import { expect } from 'vitest'

export const vectors = (name) =>
  JSON.parse(readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), 'utf8'))

export function leftOf(either) {
  if (either._tag === 'Left') return either.left
  throw new Error(`expected a left, not ${JSON.stringify(either.right)}`)
}

/** `n4 n5` for a left that names n at 4 and at 5. */
export const mismatchesOf = (either) =>
  leftOf(either)
    .mismatches.map(({ symbol, index }) => symbol + index)
    .join(' ')

export const thrown = (tag) => expect.objectContaining({ name: 'PolymericError', _tag: tag })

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
