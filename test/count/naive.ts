const COMPLEMENT = { A: 'T', C: 'G', G: 'C', T: 'A' }
const LETTERS = { dna: /^[ACGT]+$/, protein: /^[ACDEFGHIKLMNPQRSTVWY]+$/ }

export const reverse = (text) => [...text].reverse().join('')
export const reverseComplement = (text) =>
  [...text].reduce((result, base) => (COMPLEMENT[base] ?? 'N') + result, '')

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
    order === 'colex' ? [...found.keys()].map(reverse).sort().map(reverse) : [...found.keys()].sort()
  return kmers
    .map((kmer) => ({ kmer, ...found.get(kmer) }))
    .filter(({ count }) => count >= minCount && count <= maxCount)
    .map(
      ({ kmer, count, left, right }) =>
        `${kmer}\t${count}${extensions ? `\t${bases(left)}|${bases(right)}` : ''}\n`,
    )
    .join('')
}

/** The same letters for the same seed. */
export function seededLetters(length, seed, letters = 'ACGT') {
  const bytes = Buffer.alloc(length)
  for (let index = 0, state = seed; index < length; index++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    bytes[index] = letters.charCodeAt(Math.floor((state / 2 ** 32) * letters.length))
  }
  return bytes.toString('latin1')
}

/** Reads from both strands of a genome, some with an error. */
export function seededReads(genome, count, length) {
  return Array.from({ length: count }, (_, index) => {
    const start = (index * 7919) % (genome.length - length)
    const read = genome.slice(start, start + length)
    const place = index % length
    const mutated =
      index % 5 === 0 ? read.slice(0, place) + 'ACGTN'[(index / 5) % 5] + read.slice(place + 1) : read
    return index % 2 === 0 ? mutated : reverseComplement(mutated)
  })
}
