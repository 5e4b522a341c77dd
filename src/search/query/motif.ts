import { quoteCharacter } from '../../sequence/text.js'
import { ANY_LETTER, FIXED, MOTIF_CLASSES } from './classes.js'
import { PatternFault } from './error.js'

const MISPLACED: Readonly<Record<string, string>> = {
  '[': 'classes cannot be nested',
  ']': "']' closes no class",
  '!': "'!' must stand before a letter or a class",
  '#': "'#' must follow a letter or a class",
}

function classAt(text: string, index: number): number {
  const accepted = MOTIF_CLASSES[text.charCodeAt(index)]
  if (accepted) return accepted
  if (index === text.length) throw new PatternFault(MISPLACED['!']!, index - 1)
  const character = String.fromCodePoint(text.codePointAt(index)!)
  const advice = /i/i.test(character) ? '; write N for inosine, and give a peptide as a literal' : ''
  throw new PatternFault(
    MISPLACED[character] ?? `${quoteCharacter(character)} is no IUPAC code${advice}`,
    index,
  )
}

/** The class of each position. */
export function parseMotif(text: string): Uint8Array {
  const positions = new Uint8Array(text.length)
  let count = 0
  for (let index = 0; index < text.length; count++) {
    const isNegated = text[index] === '!'
    if (isNegated) index++
    let accepted = 0
    if (text[index] === '[') {
      const close = text.indexOf(']', index)
      if (close < 0) throw new PatternFault("'[' is never closed", index)
      if (close === index + 1) throw new PatternFault('a class cannot be empty', index)
      while (++index < close) accepted |= classAt(text, index)
    } else accepted = classAt(text, index)
    const isFixed = text[++index] === '#'
    if (isFixed) index++
    positions[count] = (isNegated ? ANY_LETTER & ~accepted : accepted) | (isFixed ? FIXED : 0)
  }
  return count === text.length ? positions : positions.subarray(0, count)
}
