import { basesOf } from '../../sequence/nucleotides.js'
import { MOTIF_CLASSES } from './classes.js'
import type { Query } from './query.js'

/** A query's text with the IUPAC codes of a plain motif written as classes: `GGRN` is `GG[AG][ACGT]`. */
export function expandedPattern(query: Query): string {
  if (query._tag === 'kmers') return query.name
  if (query._tag !== 'motif' || !/^[A-Z]*$/i.test(query.text)) return query.text
  return query.text.replace(/./g, (letter) => {
    const bases = basesOf(MOTIF_CLASSES[letter.charCodeAt(0)]!).join('')
    return bases.length === 1 ? bases : `[${bases}]`
  })
}
