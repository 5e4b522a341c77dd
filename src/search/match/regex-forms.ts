import type { Regex } from '../query/regex.js'

/** The regex that matches the reverse complements of what this one matches. */
export function mirrored(regex: Regex, complements: Uint8Array): Regex {
  const mirror = (part: Regex): Regex => mirrored(part, complements)
  switch (regex.kind) {
    case 'letters': {
      const partners = Array.from(regex.letters, (letter) =>
        String.fromCharCode(complements[letter.charCodeAt(0)]!),
      )
      return { kind: 'letters', letters: partners.sort().join('') }
    }
    case 'assertion': {
      const { assertion } = regex
      return { kind: 'assertion', assertion: assertion === '^' ? '$' : assertion === '$' ? '^' : assertion }
    }
    case 'sequence':
      return { kind: 'sequence', parts: regex.parts.map(mirror).reverse() }
    case 'choice':
      return { kind: 'choice', parts: regex.parts.map(mirror) }
    case 'repeat':
      return { ...regex, part: mirror(regex.part) }
  }
}

const escaped = (letter: string): string =>
  /\w/.test(letter) ? letter : `\\x${letter.charCodeAt(0).toString(16).padStart(2, '0')}`

/** A class of bytes that sequences are never shown to the engine with, so it matches nothing. */
export const NO_LETTER = '[\\x80\\x81]'

/** The regex in RE2's syntax, needing no flag. */
export function sourceOf(regex: Regex): string {
  switch (regex.kind) {
    case 'letters':
      return regex.letters === '' ? NO_LETTER : `[${Array.from(regex.letters, escaped).join('')}]`
    case 'assertion':
      return regex.assertion
    case 'sequence':
      return regex.parts.map(sourceOf).join('')
    case 'choice':
      return `(?:${regex.parts.map(sourceOf).join('|')})`
    case 'repeat': {
      const { part, min, max, isLazy } = regex
      return `(?:${sourceOf(part)}){${min},${max === Infinity ? '' : max}}${isLazy ? '?' : ''}`
    }
  }
}
