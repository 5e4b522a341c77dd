// One read, from raw text to protein and counted k-mers.
import assert from 'node:assert/strict'
import {
  Alphabets,
  AminoAcid,
  Convertible,
  countKmers,
  DnaStrand,
  Kmer,
  orThrow,
  Polymer,
  RnaStrand,
} from 'polymeric'

const read = DnaStrand.make('ttagccgt', { label: 'a label' })

const valid = orThrow(Polymer.validate(read, Alphabets.dna.common))
assert.deepEqual(orThrow(Polymer.kmers(valid, 2)).chunks, ['tt', 'ag', 'cc', 'gt'])
assert.equal(orThrow(Polymer.convert(valid, RnaStrand)).sequence, 'uuagccgu')

// Eight bases are no whole number of codons, and nothing is dropped unless you ask.
const conversion = Convertible.translation(2)
assert.throws(() => orThrow(Polymer.convert(read, AminoAcid, { conversion })), { _tag: 'seq_len_mismatch' })
const protein = orThrow(Polymer.translate(read, { table: 2, frame: 1 }))
assert.equal(protein.sequence, 'LA')

// Counting slides a window, and takes a k-mer and its reverse complement for one.
const table = countKmers([read], { k: 3 })
assert.equal(table.get('TAA'), 1)
assert.equal(table.total, 6)

console.log(valid, protein)
for (const [kmer, count] of table) console.log(Kmer.toString(kmer), count)
