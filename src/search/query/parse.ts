import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { quoteCharacter } from '../../sequence/text.js'
import { type QueryError, queryError } from './error.js'
import { QUERY_LIMITS, TOO_MANY_QUERIES } from './limits.js'
import {
  checkListOptions,
  type QueryList,
  type QueryListOptions,
  queryOfEntry,
  queryOfSequence,
} from './list.js'
import { parsePatternJson } from './pattern-json.js'
import type { Query } from './query.js'

interface Line {
  readonly text: string
  readonly line: number
}

/** Trimmed, without blank lines and comments. */
function* linesOf(text: string): Generator<Line> {
  let line = 0
  for (const [content] of text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)) {
    line++
    const trimmed = content.trim()
    if (trimmed !== '' && !trimmed.startsWith('#')) yield { text: trimmed, line }
  }
}

/** Any text is a regex, so a table or a primer's decorations would pass for one that never matches. */
function faultIn(line: string, { kind }: QueryListOptions): string | undefined {
  if (/[\0-\x08\x0e-\x1f]/.test(line))
    return 'this is not text: a table or sequences to cut are a set of k-mers'
  if (kind !== undefined) return undefined
  const stray = /^@|[\s,;'"]/.exec(line.replace(/\{\d*,\d*\}|\\./g, ''))?.[0]
  return (
    stray &&
    `a line must hold one pattern alone, but has ${quoteCharacter(stray)}: use FASTA to name patterns`
  )
}

/** After a `>` line, all lines up to the next are one query with that name. Before any, each line is a query. */
function* queriesIn(text: string, options: QueryListOptions): Generator<Query | QueryError> {
  const { file } = options
  let title: Line | undefined
  let letters = ''
  const record = ({ text, line }: Line): Query =>
    queryOfSequence(letters, { name: text.slice(1).trim() || undefined, location: { file, line } }, options)

  for (const entry of linesOf(text)) {
    const location = { file, line: entry.line }
    if (entry.text.startsWith('>')) {
      if (title) yield record(title)
      title = entry
      letters = ''
    } else if (title) letters += entry.text.replace(/\s/g, '')
    else {
      const fault = faultIn(entry.text, options)
      yield fault ? queryError(fault, location) : queryOfEntry(entry.text, { location }, options)
    }
  }
  if (title) yield record(title)
}

/** Counts without making any query, which would take a hundred times as long. */
function hasTooManyQueries(text: string): boolean {
  if (text.length < 2 * QUERY_LIMITS.queries) return false
  const opening = /^[^\S\r\n]*[^\s#]/gm
  let isFasta = false
  for (let count = 0; opening.test(text);) {
    const isTitle = text[opening.lastIndex - 1] === '>'
    isFasta ||= isTitle
    if ((isTitle || !isFasta) && ++count > QUERY_LIMITS.queries) return true
  }
  return false
}

/**
 * Reads the text of a pattern file: a pattern on each line, FASTA, or grepq's JSON. The content tells which.
 *
 * @category Searching
 */
export function parseQueries(text: string, options: QueryListOptions = {}): Either<QueryError, QueryList> {
  checkListOptions(options)
  const { file } = options
  const unmarked = text.replace(/^\ufeff/, '')
  if (/^\s*(?:\{|\[\s*["{])/.test(unmarked)) return parsePatternJson(unmarked, options)

  if (hasTooManyQueries(unmarked)) return left(queryError(TOO_MANY_QUERIES, { file }))
  const queries: Query[] = []
  for (const query of queriesIn(unmarked, options)) {
    if (query._tag === 'invalid_query') return left(query)
    queries.push(query)
  }
  return queries.length > 0
    ? right({ queries, predicates: {} })
    : left(queryError('there is no pattern', { file }))
}
