import { reverseComplement } from './sequences.js'

/** Whole numbers below `limit`, the same for the same seed. */
export function seededNumbers(seed) {
  let state = seed | 0
  return (limit) => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad)
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit
  }
}

export const randomText = (random, length, letters = 'ACGT') =>
  Array.from({ length }, () => letters[random(letters.length)]).join('')

/** Millions of letters at little cost, the same for the same seed. */
export function seededLetters(length, seed = 1, letters = 'ACGT') {
  const random = seededNumbers(seed)
  const bytes = Buffer.alloc(length)
  for (let index = 0; index < length; index++) bytes[index] = letters.charCodeAt(random(letters.length))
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
