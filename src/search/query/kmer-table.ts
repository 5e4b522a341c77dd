import { KEY_ALPHABETS } from '../../count/shape.js'
import { codeReader } from '../../count/table/keys.js'
import type { StoredTable } from '../../count/table/stored.js'
import { PolymericError } from '../../error.js'
import type { KmerSourceBuilder } from './kmer-source.js'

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
  const letterOf = new TextEncoder().encode(KEY_ALPHABETS.dna.letters)
  const letters = new Uint8Array(k)
  for (const { length, keys } of table.entries()) {
    const codesOf = codeReader(shape, keys)
    for (let entry = 0; entry < length; entry++) {
      const codes = codesOf(entry)
      for (let index = 0; index < k; index++) letters[index] = letterOf[codes[index]!]!
      builder.addBases(letters, 0, k)
    }
  }
}
