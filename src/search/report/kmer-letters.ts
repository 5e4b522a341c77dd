import { decodeLetters } from '../../format/bytes/encoding.js'
import type { KmerSet } from '../match/kmer-set.js'
import { CODE_LETTERS } from '../query/kmer-source.js'
import { baseAt, lowestBit } from '../query/packed-bases.js'

/** Bases decoded beyond a k-mer's end, so that its neighbours are slices of the same text. */
const READ_AHEAD = 512

/** Where the next member of a set starts among its bases, from `start` on; -1 if none does. */
export function nextMember({ firsts }: KmerSet, start: number): number {
  let word = start >> 5
  for (let bits = (firsts[word] ?? 0) & (-1 << start); word < firsts.length; bits = firsts[++word] ?? 0) {
    if (bits !== 0) return (word << 5) + lowestBit(bits)
  }
  return -1
}

/** Spells members from their starts, which must rise. For millions, it is several times as fast as `spellKmer`. */
export function spellerOf({ bases, k }: KmerSet): (start: number) => string {
  const letters = new Uint8Array(k + READ_AHEAD)
  let text = ''
  let textStart = 0
  return (start) => {
    if (start + k > textStart + text.length) {
      for (let at = 0; at < letters.length; at++)
        letters[at] = CODE_LETTERS.charCodeAt(baseAt(bases, start + at))
      text = decodeLetters(letters)
      textStart = start
    }
    return text.slice(start - textStart, start - textStart + k)
  }
}
