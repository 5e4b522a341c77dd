import { excerpt } from '../../message.js'
import { charactersOf } from '../../sequence/text.js'
import type { Scope } from './scope.js'
import { fail, toCondition, toInteger, toNumber, toText, type Value } from './value.js'

/** The most digits that `toFixed` gives; widths keep to it too. */
const MAX_WIDTH = 100
const DEFAULT_PRECISION = 6

type Verb = (value: Value, precision: number | undefined) => string

const integer =
  (radix: number): Verb =>
  (value, precision = 0) =>
    BigInt(toInteger(value))
      .toString(radix)
      .replace(/\w+/, (digits) => digits.padStart(precision, '0'))

const widenExponent = (text: string): string => text.replace(/e([-+])(\d)$/, 'e$10$2')

const fixed: Verb = (value, precision = DEFAULT_PRECISION) => toNumber(value).toFixed(precision)

const exponential: Verb = (value, precision = DEFAULT_PRECISION) =>
  widenExponent(toNumber(value).toExponential(precision))

const general: Verb = (value, precision) => {
  const number = toNumber(value)
  if (precision === undefined) return widenExponent(String(number))
  const rounded = Number(number.toPrecision(Math.max(precision, 1)))
  const isPlain =
    rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 10 ** Math.max(precision, 1))
  return isPlain ? String(rounded) : widenExponent(rounded.toExponential())
}

const upper =
  (verb: Verb): Verb =>
  (value, precision) =>
    verb(value, precision).toUpperCase()

const text: Verb = (value, precision) =>
  precision === undefined
    ? toText(value)
    : Array.from(toText(value).slice(0, 2 * precision))
        .slice(0, precision)
        .join('')

const NUMBER_VERBS = new Map<string, Verb>([
  ['d', integer(10)],
  ['b', integer(2)],
  ['o', integer(8)],
  ['x', integer(16)],
  ['X', upper(integer(16))],
  ['f', fixed],
  ['F', fixed],
  ['e', exponential],
  ['E', upper(exponential)],
  ['g', general],
  ['G', upper(general)],
])

const TEXT_VERBS = new Map<string, Verb>([
  ['s', text],
  ['v', text],
  ['q', (value, precision) => JSON.stringify(text(value, precision))],
  ['t', (value) => String(toCondition(value))],
])

function pad(body: string, flags: string, width: number, isNumber: boolean): string {
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : ''
  const signed = isNumber && !body.startsWith('-') ? plus + body : body
  const missing = Math.max(width - charactersOf(signed).length, 0)
  if (flags.includes('-')) return signed + ' '.repeat(missing)
  if (!flags.includes('0')) return ' '.repeat(missing) + signed
  return signed.replace(isNumber ? /^[-+ ]?/ : /^/, (sign) => sign + '0'.repeat(missing))
}

const DIRECTIVE = /%([-+ 0]*)(\d*)(?:\.(\d*))?(.?)/gs

export function sprintf(scope: Scope, format: string, values: readonly Value[]): string {
  let used = 0
  const expand = (
    directive: string,
    flags: string,
    width: string,
    precision: string | undefined,
    letter: string,
  ): string => {
    if (directive === '%%') return '%'
    const verb = NUMBER_VERBS.get(letter) ?? TEXT_VERBS.get(letter)
    if (!verb) fail('verb', `sprintf does not know ${excerpt(directive)}`)
    if (Number(width) > MAX_WIDTH || Number(precision) > MAX_WIDTH)
      fail('width', `sprintf takes widths of at most ${MAX_WIDTH}, not ${excerpt(directive)}`)
    const value = values[used++]
    if (value === undefined) fail('sprintf has fewer values than its format asks for')
    const body = verb(value, precision === undefined ? undefined : Number(precision))
    return scope.charge(pad(body, flags, Number(width), NUMBER_VERBS.has(letter)))
  }
  const result = scope.charge(format).replace(DIRECTIVE, expand)
  return used === values.length ? result : fail('sprintf has more values than its format asks for')
}
