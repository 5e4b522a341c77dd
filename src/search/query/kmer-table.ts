import { keyWords } from '../../count/shape.js'
import type { StoredTable } from '../../count/table/file/stored.js'
import { PolymericError } from '../../error.js'
import type { KmerSourceBuilder } from './kmer-source.js'
import { reverseWord, wordAt } from './packed-bases.js'

/** Repacks a key that starts at a base of `keys`. A key has its first letter highest, and G and T the other way round. */
function repack(keys: Int32Array, start: number, k: number, kmer: Int32Array): void {
  for (let word = 0, left = k; left > 0; word++, left -= 16) {
    const letters = left >= 16 ? wordAt(keys, start + left - 16) : keys[start >> 4]! << (32 - 2 * left)
    const codes = reverseWord(letters)
    kmer[word] = codes ^ ((codes >>> 1) & 0x55555555)
  }
}

/** Adds every k-mer of a table to a set, in alphabetical order. */
export function addTable(builder: KmerSourceBuilder, table: StoredTable): void {
  const { shape } = table
  const { k } = builder
  if (shape.alphabet !== 'dna' || shape.k !== k) {
    const reason = `the table holds ${shape.alphabet === 'dna' ? 'DNA' : 'protein'} ${shape.k}-mers, but DNA ${k}-mers are wanted`
    throw new PolymericError('incompatible_tables', reason, { file: table.source.file })
  }
  builder.isCanonical ||= shape.strand === 'canonical'
  builder.reserve(table.size * k)
  const basesPerKey = 32 * keyWords(shape)
  const kmer = new Int32Array(Math.ceil(k / 16))
  for (const { length, keys } of table.entries()) {
    const words = new Int32Array(keys.buffer, keys.byteOffset, 2 * keys.length)
    for (let entry = 0; entry < length; entry++) {
      repack(words, entry * basesPerKey, k, kmer)
      builder.addPacked(kmer)
    }
  }
}
