import { reverseComplement, reversed } from '../support/sequences.js'

const LETTERS = { dna: /^[ACGT]+$/, protein: /^[ACDEFGHIKLMNPQRSTVWY]+$/ }

/** The plainest counter there is, giving what `count` prints as TSV. */
export function naiveTsv(sequences, options) {
  const { k, alphabet = 'dna', minCount = 1, maxCount = Infinity, extensions = false, order } = options
  const isCanonical = alphabet === 'dna' && options.strand !== 'forward'
  const found = new Map()
  for (const given of sequences) {
    const sequence = alphabet === 'dna' ? given.toUpperCase().replaceAll('U', 'T') : given.toUpperCase()
    const opposite = reverseComplement(sequence)
    for (let start = 0; start + k <= sequence.length; start++) {
      const window = sequence.slice(start, start + k)
      if (!LETTERS[alphabet].test(window)) continue
      const mirrored = sequence.length - start - k
      const other = opposite.slice(mirrored, mirrored + k)
      const kmer = isCanonical && other < window ? other : window
      const entry = found.get(kmer) ?? found.set(kmer, { count: 0, left: '', right: '' }).get(kmer)
      entry.count++
      if (!extensions) continue
      const note = (strand, at) => {
        entry.left += strand[at - 1] ?? ''
        entry.right += strand[at + k] ?? ''
      }
      if (window === kmer) note(sequence, start)
      if (isCanonical && other === kmer) note(opposite, mirrored)
    }
  }
  const bases = (seen) => [...'ACGT'].filter((base) => seen.includes(base)).join('')
  const kmers =
    order === 'colex' ? [...found.keys()].map(reversed).sort().map(reversed) : [...found.keys()].sort()
  return kmers
    .map((kmer) => ({ kmer, ...found.get(kmer) }))
    .filter(({ count }) => count >= minCount && count <= maxCount)
    .map(
      ({ kmer, count, left, right }) =>
        `${kmer}\t${count}${extensions ? `\t${bases(left)}|${bases(right)}` : ''}\n`,
    )
    .join('')
}
