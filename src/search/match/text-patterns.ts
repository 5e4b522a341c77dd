import { CLASS_COMPLEMENTS } from '../query/classes.js'
import { PatternFault } from '../query/error.js'
import { QUERY_LIMITS } from '../query/limits.js'
import { parseMotif } from '../query/motif.js'
import type { LiteralQuery, MotifQuery, SearchStrand } from '../query/query.js'
import { requireAscii } from '../query/regex.js'
import { type Pattern, Trait } from './patterns.js'
import { complementsFor, onStrands } from './strands.js'

function lettersOf(text: string, caseSensitive: boolean): Uint8Array {
  requireAscii(text)
  const folded = caseSensitive ? text : text.toUpperCase()
  const letters = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) letters[index] = folded.charCodeAt(index)
  return letters
}

function checkLength(length: number, errors: number, indels: boolean): void {
  if (errors >= length) {
    throw new PatternFault(`with ${errors} mismatches in ${length} positions it would match everywhere`)
  }
  if (indels && length > QUERY_LIMITS.indelPositions) {
    throw new PatternFault(
      `with indels it may have at most ${QUERY_LIMITS.indelPositions} positions, not ${length}`,
    )
  }
}

function reversed(positions: Uint8Array, complements: Uint8Array): Uint8Array {
  const reverse = new Uint8Array(positions.length)
  for (let from = 0, to = positions.length - 1; to >= 0; from++, to--)
    reverse[to] = complements[positions[from]!]!
  return reverse
}

/** What a literal or motif asks of the kernel. */
export function textPatterns(
  query: LiteralQuery | MotifQuery,
  strand: SearchStrand,
  caseSensitive: boolean,
): Pattern[] {
  const { text, mismatches: errors } = query
  if (text.length > QUERY_LIMITS.letters) {
    throw new PatternFault(`it may have at most ${QUERY_LIMITS.letters} letters`)
  }
  const isMotif = query._tag === 'motif'
  const indels = isMotif && query.indels && errors > 0
  const forward = isMotif ? parseMotif(text) : lettersOf(text, caseSensitive)
  checkLength(forward.length, errors, indels)

  const traits = (isMotif ? 0 : Trait.literal) | (indels ? Trait.indels : 0)
  return onStrands(
    strand,
    forward,
    (positions) => reversed(positions, isMotif ? CLASS_COMPLEMENTS : complementsFor(text)),
    (a, b) => a.every((position, index) => position === b[index]),
  ).map(([positions, isReverse]) => ({ positions, errors, traits: traits | (isReverse ? Trait.reverse : 0) }))
}
