import { NO_QUALITY } from '../../format/batch.js'
import { countIn, definitionIn } from '../../format/record/attributes.js'
import { charactersOf } from '../../sequence/text.js'
import type { Scope } from './scope.js'
import { sprintf } from './sprintf.js'
import {
  compare,
  entriesOf,
  fail,
  isList,
  isMap,
  itemOf,
  mismatch,
  toCondition,
  toDate,
  toInteger,
  toNumber,
  toText,
  type Value,
} from './value.js'

/** A function or a method. It takes as many arguments as it declares after the scope. */
export type Builtin = (scope: Scope, ...values: Value[]) => Value

function itemsOf(container: Value): [key: number | string, item: Value][] {
  if (isList(container)) return [...container.entries()]
  return isMap(container) ? entriesOf(container) : mismatch(container, 'a list or a map')
}

/** The least item for `sign` -1 and the greatest for 1; the first, if several tie. */
function extreme(container: Value, sign: number): [key: number | string, item: Value] {
  const items = itemsOf(container)
  if (items.length === 0) fail('an empty list or map has no least or greatest item')
  return items.reduce((best, next) => (sign * compare(next[1], best[1]) > 0 ? next : best))
}

const isContainer = (value: Value): boolean => isList(value) || isMap(value)

function keep(container: Value, isKept: (item: Value) => boolean): Value {
  if (isList(container)) return container.filter(isKept)
  return Object.fromEntries(itemsOf(container).filter(([, item]) => isKept(item)))
}

function subtract(value: Value, amount: number): Value {
  const less = (item: Value): number => Math.max(toNumber(item) - amount, 0)
  if (isList(value)) return value.map(less)
  if (!isMap(value)) return less(value)
  return Object.fromEntries(
    entriesOf(value).flatMap(([key, item]) => (less(item) > 0 ? [[key, less(item)]] : [])),
  )
}

function sizeOf(value: Value): number {
  if (typeof value === 'string') return charactersOf(value).length
  if (isList(value)) return value.length
  return isMap(value) ? Object.keys(value).length : mismatch(value, 'a list, a map or a text')
}

const LOWER_CASE_BIT = 0x20

function composition(bases: Value): Record<'a' | 'c' | 'g' | 't' | 'o', number> {
  if (typeof bases !== 'string') mismatch(bases, 'a sequence')
  let [a, c, g, t] = [0, 0, 0, 0]
  for (let at = 0; at < bases.length; at++) {
    const letter = bases.charCodeAt(at) | LOWER_CASE_BIT
    // Sums, since branches on random bases cannot be predicted.
    a += Number(letter === 0x61)
    c += Number(letter === 0x63)
    g += Number(letter === 0x67)
    t += Number(letter === 0x74)
  }
  return { a, c, g, t, o: bases.length - a - c - g - t }
}

function substring(text: string, start: number, length: number): string {
  const characters = charactersOf(text)
  if (start < 0 || length < 0 || start + length > characters.length)
    fail('substr', `substr cannot take ${length} characters from ${start} in a text of ${characters.length}`)
  const part = characters.slice(start, start + length)
  return typeof part === 'string' ? part : part.join('')
}

const numeric = (value: Value): Value => (typeof value === 'boolean' ? Number(value) : value)

/** `replace` and `qualities` are not here: the compiler looks at their arguments. */
export const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    len: (_, value) => sizeOf(value),
    min: (_, value) => (isContainer(value) ? extreme(value, -1)[1] : value),
    max: (_, value) => (isContainer(value) ? extreme(value, 1)[1] : value),
    whichmin: (_, container) => extreme(container, -1)[0],
    whichmax: (_, container) => extreme(container, 1)[0],
    filtermin: (_, container, least) => keep(container, (item) => compare(item, least) >= 0),
    filtermax: (_, container, most) => keep(container, (item) => compare(item, most) <= 0),
    saturatingsub: (_, value, amount) => subtract(value, toNumber(amount)),
    contains: (_, map, key) => isMap(map) && Object.hasOwn(map, toText(key)),
    ismap: (_, value) => isMap(value),
    isvector: (_, value) => isList(value),
    elementof: (_, container, key) => itemOf(container, key),
    int: (_, value) => toInteger(numeric(value)),
    numeric: (_, value) => toNumber(numeric(value)),
    string: (scope, value) => scope.charge(toText(value)),
    bool: (_, value) =>
      typeof value === 'number' ? value !== 0 : /^(true|t|yes|on|1)$/i.test(toText(value)),
    ifelse: (_, condition, yes, no) => (toCondition(condition) ? yes : no),
    gc(_, bases) {
      const { a, c, g, t } = composition(bases)
      return (g + c) / (a + c + g + t)
    },
    gcskew(_, bases) {
      const { c, g } = composition(bases)
      return (g - c) / (g + c)
    },
    composition: (_, bases) => composition(bases),
    substr: (scope, text, start, length) =>
      scope.charge(substring(toText(text), toInteger(start), toInteger(length))),
    subspc: (scope, text) => scope.charge(toText(text)).replaceAll(' ', '_'),
    sprintf: (scope, format, ...values) => sprintf(scope, toText(format), values),
    date: (_, text) => toDate(text),
  }),
)

/** The methods of `sequence`. */
export const METHODS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    Id: ({ record }) => record.id,
    Definition: ({ record }) => definitionIn(record.attributes),
    Len: ({ record }) => record.length,
    Count: ({ record }) => countIn(record.attributes),
    Taxid: ({ record }) => toText(record.attributes.taxid ?? 'NA'),
    String: (scope) => scope.bases,
    Qualities: (scope) => scope.scores,
    HasAttribute: ({ record }, name) => Object.hasOwn(record.attributes, toText(name)),
    HasAnnotation: ({ record }) => Object.keys(record.attributes).length > 0,
    HasDefinition: ({ record }) => definitionIn(record.attributes) !== '',
    HasSequence: ({ record }) => record.length > 0,
    HasQualities: ({ record }) => record.qualityStart !== NO_QUALITY,
  }),
)
