import { LIMITS } from '../../limits.js'
import { ASCII_CODES, quoteCharacter } from '../../sequence/text.js'
import { PatternFault } from './error.js'
import { QUERY_LIMITS } from './limits.js'

export type Assertion = '^' | '$' | '\\b' | '\\B'

/** A regex with its flags applied: letters are sets, which hold both cases where case is ignored. */
export type Regex =
  | { readonly kind: 'letters'; readonly letters: string }
  | { readonly kind: 'assertion'; readonly assertion: Assertion }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Regex[] }
  | {
      readonly kind: 'repeat'
      readonly part: Regex
      readonly min: number
      readonly max: number
      readonly isLazy: boolean
    }

const ASCII = /* @__PURE__ */ String.fromCharCode(...Array(ASCII_CODES).keys())

const ASSERTIONS: Readonly<Record<string, Assertion>> = {
  '^': '^',
  $: '$',
  '\\A': '^',
  '\\z': '$',
  '\\b': '\\b',
  '\\B': '\\B',
}

const NAMED_CLASSES: Readonly<Record<string, string>> = {
  '[:alpha:]': 'A-Za-z',
  '[:upper:]': 'A-Z',
  '[:lower:]': 'a-z',
  '[:digit:]': '0-9',
  '[:alnum:]': '0-9A-Za-z',
}

const CLASS = /\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]/y
const ESCAPE = /\\(?:x[\da-f]{2}|.)/isy
const KNOWN_ESCAPE = /^\\(?:x[\da-fA-F]{2}|[dDsSwWtnrf]|[^\da-zA-Z])$/
const REPEAT = /(?:[*+?]|\{(\d+)(,\d*)?\})(\?)?/y
const GROUP = /\((?:\?(?:P?<\w+>|([imsU]*)(?:-([imsU]+))?([:)])))?/y

/** Remembers the sets of atoms, since a list of thousands of patterns uses only a few. */
export type LetterSets = Map<string, string>

class RegexParser {
  #index = 0
  #depth = 0
  #flags: { readonly ignoresCase: boolean; readonly isUngreedy: boolean }

  constructor(
    private readonly text: string,
    caseSensitive: boolean,
    private readonly sets: LetterSets,
  ) {
    this.#flags = { ignoresCase: !caseSensitive, isUngreedy: false }
  }

  parse(): Regex {
    const regex = this.#choice()
    if (this.#index < this.text.length) throw new PatternFault("')' closes no group", this.#index)
    return regex
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#index
    const match = token.exec(this.text)
    if (match) this.#index = token.lastIndex
    return match
  }

  #choice(): Regex {
    const parts = [this.#sequence()]
    while (this.text[this.#index] === '|') {
      this.#index++
      parts.push(this.#sequence())
    }
    return parts.length === 1 ? parts[0]! : { kind: 'choice', parts }
  }

  #sequence(): Regex {
    const parts: Regex[] = []
    while (!'|)'.includes(this.text[this.#index] ?? ')')) {
      const start = this.#index
      if (this.#take(REPEAT)) throw new PatternFault('there is nothing here to repeat', start)
      const atom = this.#atom()
      if (atom) parts.push(this.#repeated(atom))
    }
    return { kind: 'sequence', parts }
  }

  #repeated(part: Regex): Regex {
    const start = this.#index
    const match = this.#take(REPEAT)
    if (!match) return part
    const [[sign], least, rest, lazy] = match
    const min = Number(least ?? sign === '+')
    const stated = rest === undefined ? min : Number(rest.slice(1) || Infinity)
    const max = sign === '{' ? stated : sign === '?' ? 1 : Infinity
    if (max < min) throw new PatternFault('a repeat must give its lesser count first', start)
    const repeat: Regex = { kind: 'repeat', part, min, max, isLazy: Boolean(lazy) !== this.#flags.isUngreedy }
    if (sign === '{' && copiesIn(repeat) > QUERY_LIMITS.repeats) {
      throw new PatternFault(
        `a repeat, with those inside it, may count to at most ${QUERY_LIMITS.repeats}`,
        start,
      )
    }
    return repeat
  }

  /** Nothing for a group that only sets flags. */
  #atom(): Regex | undefined {
    const start = this.#index
    const first = this.text[start]!
    if (first === '(') return this.#group()
    const source = first === '[' || first === '\\' ? this.#take(first === '[' ? CLASS : ESCAPE)?.[0] : first
    if (!source) throw new PatternFault(first === '[' ? "'[' is never closed" : "'\\' escapes nothing", start)
    this.#index = start + source.length
    const assertion = ASSERTIONS[source]
    if (assertion) return { kind: 'assertion', assertion }

    const flags = this.#flags.ignoresCase ? 'gsi' : 'gs'
    const key = `${flags} ${source}`
    let letters = this.sets.get(key)
    if (letters === undefined) this.sets.set(key, (letters = lettersIn(source, flags, start)))
    return { kind: 'letters', letters }
  }

  #group(): Regex | undefined {
    const start = this.#index
    const [opening, on = '', off = '', closing] = this.#take(GROUP)!
    if (opening === '(' && this.text[this.#index] === '?') {
      const isLookAround = /^<?[=!]/.test(this.text.slice(start + 2, start + 4))
      throw new PatternFault(`${isLookAround ? 'look-around' : 'this kind of group'} is not supported`, start)
    }
    const outer = this.#flags
    const updated = (flag: string, was: boolean): boolean => (was || on.includes(flag)) && !off.includes(flag)
    this.#flags = { ignoresCase: updated('i', outer.ignoresCase), isUngreedy: updated('U', outer.isUngreedy) }
    if (closing === ')') return undefined

    if (++this.#depth > LIMITS.nesting) {
      throw new PatternFault(`groups may be nested at most ${LIMITS.nesting} deep`, start)
    }
    const regex = this.#choice()
    if (this.text[this.#index++] !== ')') throw new PatternFault("'(' is never closed", start)
    this.#depth--
    this.#flags = outer
    return regex
  }
}

/** What one letter, class or escape accepts. JavaScript's own engine is asked, a letter at a time. */
function lettersIn(source: string, flags: string, index: number): string {
  for (const [escape] of source.matchAll(/\\(?:x[\da-f]{2}|.)/gis)) {
    if (KNOWN_ESCAPE.test(escape)) continue
    throw new PatternFault(
      `${/\d/.test(escape) ? 'a back-reference' : `'${escape}'`} is not supported`,
      index,
    )
  }
  const translated = source.replace(/^(\[\^?)\]/, '$1\\]').replace(/(?<!^)\[:\w+:\]/g, (name) => {
    const range = NAMED_CLASSES[name]
    if (range) return range
    throw new PatternFault(`'${name}' is not supported`, index)
  })
  try {
    return ASCII.match(new RegExp(translated, flags))?.join('') ?? ''
  } catch {
    throw new PatternFault(`'${source}' is not a valid class`, index)
  }
}

const countOf = ({ min, max }: Regex & { kind: 'repeat' }): number =>
  Math.max(1, max === Infinity ? min : max)

function measure(regex: Regex, combine: (a: number, b: number) => number): number {
  if (regex.kind === 'repeat') return countOf(regex) * measure(regex.part, combine)
  if (!('parts' in regex)) return 1
  return Math.max(
    1,
    regex.parts.reduce((size, part) => combine(size, measure(part, combine)), 0),
  )
}

/** How often the most repeated position is repeated. */
const copiesIn = (regex: Regex): number => measure(regex, Math.max)

/** A regex's text without the letters that are syntax: those of escapes, flags and the names of groups. */
export const withoutSyntax = (text: string): string => text.replace(/\\.|\(\?[\w<-]*/g, '')

export function requireAscii(text: string): void {
  const foreign = /[^\0-\x7f]/u.exec(text)
  if (foreign)
    throw new PatternFault(`${quoteCharacter(foreign[0])} is no letter of a sequence`, foreign.index)
}

/** Reads RE2's syntax, without what has no use on sequences: Unicode classes, octal escapes and quoting. */
export function parseRegex(text: string, caseSensitive: boolean, sets: LetterSets): Regex {
  requireAscii(text)
  const tooLong = `a regex may have at most ${QUERY_LIMITS.regexPositions} positions, counting its repeats`
  if (text.length > 10 * QUERY_LIMITS.regexPositions) throw new PatternFault(tooLong)
  const regex = new RegexParser(text, caseSensitive, sets).parse()
  if (measure(regex, (a, b) => a + b) > QUERY_LIMITS.regexPositions) throw new PatternFault(tooLong)
  return regex
}
