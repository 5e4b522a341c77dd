// A codec of your own: DNA that remembers which cytosines are methylated, in 3 bits for each base.
import assert from 'node:assert/strict'
import { Codec, Dna, Kmer, KmerHistogram, orThrow, Packed } from 'polymeric'

// `m` is 5-methylcytosine, and `1` the guanine that pairs with one.
const Methyl = Codec.define({
  name: 'Methyl',
  symbols: [
    { name: 'Adenine', code: 0 },
    { name: 'Cytosine', code: 1 },
    { name: 'Guanine', code: 2 },
    { name: 'Thymine', code: 3 },
    { name: 'methylcytosine', code: 4 },
    { name: 'opposite guanine', letter: '1', code: 5 },
  ],
  complement: { A: 'T', C: 'G', m: '1' },
})
assert.equal(Methyl.bits, 3)

// Everything that works on a built-in codec works on it, in the same kernel.
const island = orThrow(Packed.parse('AmGTmGCG', Methyl))
assert.equal(Packed.toString(Packed.reverseComplement(island)), 'CGC1AC1T')

const pairs = new KmerHistogram(Methyl, 2).add(island)
assert.equal(pairs.get(orThrow(Kmer.parse('mG', Methyl))), 2)
assert.equal(pairs.get(orThrow(Kmer.parse('CG', Methyl))), 1)

// Bisulfite turns plain cytosine into thymine and spares the methylated: a table from one codec to another.
const bisulfite = Codec.codonTable({
  from: Methyl,
  to: Dna,
  codonLength: 1,
  residues: { A: 'A', C: 'T', G: 'G', T: 'T', m: 'C', 1: 'G' },
})
const read = orThrow(bisulfite.translate(island))
assert.equal(Packed.toString(read), 'ACGTCGTG')

// The compiler keeps the two codecs apart; in plain JavaScript, the call throws.
// @ts-expect-error: a Packed<Dna> is no Packed<Methyl>
assert.throws(() => Packed.append(island, read), /Methyl and Dna do not mix/)

// An unsound codec is refused when it is declared.
const symbols = [
  { name: 'Alanine', code: 0 },
  { name: 'Arginine', code: 1 },
]
assert.throws(() => Codec.define({ name: 'Clash', symbols }), /the letter 'A' is used twice/)
