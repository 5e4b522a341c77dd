// A converter that chooses codons: protein to degenerate DNA, with an error of its own, checked against the laws.
import assert from 'node:assert/strict'
import { left, right } from 'fp-ts/lib/Either.js'
import { amino, AminoAcid, Convertible, DnaStrand, orThrow, Polymer, type Failure } from 'polymeric'
import { aminoAcid, checkConverter } from 'polymeric/arbitrary'

// Leucine, arginine and serine get four of their six codons, which keeps each to one IUPAC codon.
// prettier-ignore
const CODONS: Readonly<Record<string, string>> = {
  a: 'gcn', r: 'cgn', n: 'aay', d: 'gay', c: 'tgy', e: 'gar', q: 'car', g: 'ggn', h: 'cay', i: 'ath',
  l: 'ctn', k: 'aar', m: 'atg', f: 'tty', p: 'ccn', s: 'tcn', t: 'acn', w: 'tgg', y: 'tay', v: 'gtn',
}

const noCodon = (residue: string): Failure<'no_codon'> => ({
  _tag: 'no_codon',
  message: `no codon for ${residue}`,
})

const compressed = Convertible.from(AminoAcid).kwise(DnaStrand, 1, (residues, { label }) => {
  let gene = ''
  for (const residue of residues) {
    const codon = CODONS[residue.toLowerCase()]
    if (codon === undefined) return left(noCodon(residue))
    gene += codon
  }
  return right(DnaStrand.make(gene, { label }))
})

const registry = Convertible.defaults.register(compressed)

const gene = orThrow(Polymer.convert(amino('maktg', { label: 'polypeptide-∂' }), DnaStrand, { registry }))
assert.deepEqual(gene, DnaStrand.make('atggcnaaracnggn', { label: 'polypeptide-∂' }))
assert.deepEqual(Polymer.convert(amino('max'), DnaStrand, { registry }), left(noCodon('x')))

// Strict translation undoes it for every protein, so no codon above is mistyped.
const inverse = Convertible.translation(1, { strict: true })
checkConverter(compressed, aminoAcid({ alphabet: 'ARNDCEQGHILKMFPSTWYV' }), { inverse })

console.log(gene)
