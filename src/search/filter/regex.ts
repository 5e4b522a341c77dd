import type { RE2JS } from 're2js'
import { invalidArgument } from '../../error.js'

/** Matching takes time in proportion to the text times the program, so the program is bounded. */
const MAX_PATTERN_CHARACTERS = 65_536
const MAX_INSTRUCTIONS = 100_000
const SHOWN_CHARACTERS = 60

/** Throws `invalid_argument` for a pattern that is not RE2's syntax. */
export type RegexCompiler = (pattern: string, ignoreCase?: boolean) => RE2JS

const shorten = (text: string): string =>
  text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text

export async function loadRegexCompiler(): Promise<RegexCompiler> {
  const { RE2JS } = await import('re2js')
  return (pattern, ignoreCase = false) => {
    const refuse = (reason: string): never => {
      throw invalidArgument(`bad regex '${shorten(pattern)}': ${reason}`)
    }
    if (pattern.length > MAX_PATTERN_CHARACTERS)
      refuse(`it is longer than ${MAX_PATTERN_CHARACTERS} characters`)
    let regex: RE2JS
    try {
      regex = RE2JS.compile(pattern, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0)
    } catch (error) {
      const reason = shorten((error as Error).message.replace(/^error parsing regexp: /, ''))
      const isBacktracking = /\(\?<?[=!]|\\[1-9]/.test(pattern)
      return refuse(isBacktracking ? `${reason} (RE2 has no look-around and no back-references)` : reason)
    }
    return regex.programSize() > MAX_INSTRUCTIONS ? refuse('its repeats make it too large') : regex
  }
}
