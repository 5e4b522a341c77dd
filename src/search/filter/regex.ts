import type { RE2JS } from 're2js'
import { invalidArgument } from '../../error.js'
import { shorten } from '../../message.js'

const MAX_PATTERN_CHARACTERS = 65_536
/** Compiling takes time in proportion to a regex's positions, and so may matching each letter. */
export const MAX_REGEX_POSITIONS = 100_000
const SHOWN_CHARACTERS = 60

/** Throws `invalid_argument` for a pattern that is not RE2's syntax. */
export type RegexCompiler = (pattern: string, ignoreCase?: boolean) => RE2JS

const TOKEN = /\\[pPx]\{\w*\}|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]?|\{(\d+)(?:,(\d*))?\}|./gs

/** About how long a pattern is with its repeats written out. The engine takes seconds to find that out. */
export function positionsIn(pattern: string): number {
  const groupStarts: number[] = []
  let total = 0
  let last = 0
  for (const [token, least, most] of pattern.matchAll(TOKEN)) {
    if (token === '(') groupStarts.push(total)
    else if (token === ')') last = total - (groupStarts.pop() ?? 0)
    else if (least === undefined) total += last = 1
    else total += last * (Math.max(Number(least), Number(most ?? 0), 1) - 1)
  }
  return total
}

export async function loadRegexCompiler(): Promise<RegexCompiler> {
  const { RE2JS } = await import('re2js')
  return (pattern, ignoreCase = false) => {
    const refuse = (reason: string): never => {
      throw invalidArgument(`bad regex '${shorten(pattern, SHOWN_CHARACTERS)}': ${reason}`)
    }
    if (pattern.length > MAX_PATTERN_CHARACTERS)
      refuse(`it is longer than ${MAX_PATTERN_CHARACTERS} characters`)
    if (positionsIn(pattern) > MAX_REGEX_POSITIONS)
      refuse(`it has more than ${MAX_REGEX_POSITIONS} positions, counting its repeats`)
    try {
      return RE2JS.compile(pattern, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0)
    } catch (error) {
      const reason = shorten(
        (error as Error).message.replace(/^error parsing regexp: /, ''),
        SHOWN_CHARACTERS,
      )
      const isBacktracking = /\(\?<?[=!]|\\[1-9]/.test(pattern)
      return refuse(isBacktracking ? `${reason} (RE2 has no look-around and no back-references)` : reason)
    }
  }
}
