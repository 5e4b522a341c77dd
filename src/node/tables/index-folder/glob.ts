import { invalidArgument } from '../../../error.js'

const ANY_RUN = Symbol('*')
type Token = typeof ANY_RUN | ((character: string) => boolean)

function parseGlob(pattern: string): Token[] {
  const characters = Array.from(pattern)
  let at = 0
  const literal = (): number => {
    if (characters[at] === '\\') at++
    if (at >= characters.length)
      throw invalidArgument(`the pattern '${pattern}' ends inside a [class] or after a backslash`)
    return characters[at++]!.codePointAt(0)!
  }
  const skip = (mark: string): boolean => characters[at] === mark && ++at > 0

  const characterClass = (): Token => {
    const isNegated = skip('^') || skip('!')
    const ranges: [number, number][] = []
    do {
      const first = literal()
      ranges.push([first, characters[at + 1] !== ']' && skip('-') ? literal() : first])
    } while (!skip(']'))
    return (character) =>
      isNegated !==
      ranges.some(([first, last]) => character.codePointAt(0)! >= first && character.codePointAt(0)! <= last)
  }

  const tokens: Token[] = []
  while (at < characters.length) {
    if (skip('*')) tokens.push(ANY_RUN)
    else if (skip('?')) tokens.push(() => true)
    else if (skip('[')) tokens.push(characterClass())
    else {
      const code = literal()
      tokens.push((character) => character.codePointAt(0) === code)
    }
  }
  return tokens
}

/**
 * Matches whole names against `*`, `?`, `[a-c]`, `[^a]` and backslash escapes. It goes back only to the last star, so
 * unlike a regular expression it cannot be made slow.
 */
export function globMatcher(pattern: string): (name: string) => boolean {
  const tokens = parseGlob(pattern)
  return (name) => {
    const characters = Array.from(name)
    let [next, afterStar, retry] = [0, -1, 0]
    for (let at = 0; at < characters.length;) {
      const token = tokens[next]
      if (token === ANY_RUN) [afterStar, retry] = [++next, at]
      else if (token?.(characters[at]!)) [next, at] = [next + 1, at + 1]
      else if (afterStar < 0) return false
      else [next, at] = [afterStar, ++retry]
    }
    return tokens.slice(next).every((token) => token === ANY_RUN)
  }
}
