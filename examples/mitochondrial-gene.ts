// Human MT-ATP8, which only the vertebrate mitochondrial code reads to its end.
import assert from 'node:assert/strict'
import { dna, GeneticCode, orThrow, Polymer } from 'polymeric'

const gene = dna(
  'ATGCCCCAACTAAATACTACCGTATGGCCCACCATAATTACCCCCATACTCCTTACACTATTCCTCATCACCCAACTAAAAATATTAAACACAAACTACCACCTACCTCCCTCACCAAAGCCCATAAAAATAAAAAATTATAACAAACCCTGAGAACCAAAATGAACGAAAATCTGTTCGCTTCATTCATTGCCCCCACAATCCTAG',
  { label: 'MT-ATP8' },
)
const table = GeneticCode.ncbi(2)

// The standard code takes a tryptophan for a stop.
assert.throws(() => orThrow(Polymer.translate(gene, { mode: 'cds' })), { _tag: 'internal_stop' })

const protein = orThrow(Polymer.translate(gene, { table, mode: 'cds' }))
assert.equal(protein.sequence, 'MPQLNTTVWPTMITPMLLTLFLITQLKMLNTNYHLPPSPKPMKMKNYNKPWEPKWTKICSLHSLPPQS')

// A read may come from either strand and start anywhere. Its frame is the one that runs furthest without a stop.
const read = Polymer.slice(orThrow(Polymer.reverseComplement(gene)), { start: 10, end: -20 })
const frames = orThrow(Polymer.sixFrames(read, { table, mode: 'to-stop' }))
const longest = frames.reduce((best, next) => (next.protein.length > best.protein.length ? next : best))
assert.equal(longest.frame, -2)
assert.ok(Polymer.contains(protein, longest.protein.sequence))

console.log(table, protein)
