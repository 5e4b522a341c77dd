import { PolymericError } from '../../error.js'
import { withLocation } from '../../message.js'
import type { QueryList } from '../query/list.js'
import type { Query } from '../query/query.js'
import { inlineText } from './cells.js'
import type { QueryTally } from './rows.js'

const JUNCTION = /^[ACGTU]{32}$/i

/** The queries that tallyman reports on: 32-mers, each under its first name. It warns of the others. */
export function junctionsOf(list: QueryList, onWarning?: (message: string) => void): QueryList {
  const firstNames = new Map<string, string>()
  const isUsable = (query: Query): boolean => {
    const text = query._tag === 'kmers' ? '' : query.text
    const sequence = text.toUpperCase().replaceAll('U', 'T')
    const earlier = firstNames.get(sequence)
    if (JUNCTION.test(text) && earlier === undefined) return Boolean(firstNames.set(sequence, query.name))
    const fault =
      earlier === undefined ? `${text || 'it'} is not 32 bases of A, C, G and T` : `it repeats '${earlier}'`
    onWarning?.(withLocation(query.location ?? {}, `'${query.name}' is left out: ${fault}`))
    return false
  }
  const queries = list.queries.filter(isUsable)
  if (queries.length > 0) return { ...list, queries }
  throw new PolymericError('invalid_query', "tallyman's layout is for 32-mers, and no query is one")
}

/** The lines of tallyman's `.txt` file for one input. */
export const tallymanLines = (file: string, rows: readonly QueryTally[]): string[] => [
  `File: ${inlineText(file)}\n`,
  ...rows.flatMap(({ name, occurrences }) =>
    occurrences > 0 ? `${inlineText(name)}\t${occurrences}\n` : [],
  ),
]
