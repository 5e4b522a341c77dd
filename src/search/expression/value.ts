import { formatJson, sortedEntries, type AttributeValue } from '../../format/record/attributes.js'
import { excerpt } from '../../message.js'
import { charactersOf } from '../../sequence/text.js'

/** What an expression computes with: an attribute's value, or a date. */
export type Value = string | number | boolean | null | Date | readonly Value[] | ValueMap

export interface ValueMap {
  readonly [key: string]: Value
}

/** Why an expression has no value for one record. Faults of one `kind` are reported once. */
export class Fault extends Error {
  kind = ''
}

// Every record of a file may fail, and a new error's stack trace costs more than the rest of its evaluation.
const FAULT = /* @__PURE__ */ new Fault()

export function fail(kind: string, message = kind): never {
  FAULT.kind = kind
  FAULT.message = message
  throw FAULT
}

export const isList = (value: Value): value is readonly Value[] => Array.isArray(value)

export const isMap = (value: Value): value is ValueMap =>
  typeof value === 'object' && value !== null && !isList(value) && !(value instanceof Date)

export const entriesOf = sortedEntries as (map: ValueMap) => [string, Value][]

function describe(value: Value): string {
  if (typeof value === 'string') return `the text ${excerpt(value)}`
  if (value === null || typeof value !== 'object') return String(value)
  return isList(value) ? 'a list' : isMap(value) ? 'a map' : 'a date'
}

export function mismatch(value: Value, wanted: string): never {
  fail(wanted, `${describe(value)} is not ${wanted}`)
}

const NUMERIC = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/

function asNumber(value: Value): number | undefined {
  if (typeof value === 'number') return value
  return typeof value === 'string' && NUMERIC.test(value) ? Number(value) : undefined
}

export const toNumber = (value: Value): number => asNumber(value) ?? mismatch(value, 'a number')

export function toInteger(value: Value): number {
  const number = toNumber(value)
  return Number.isFinite(number) ? Math.trunc(number) : mismatch(value, 'a finite number')
}

function asCondition(value: Value): boolean | undefined {
  if (typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : value !== 0
  if (value === 'true' || value === 'TRUE') return true
  return value === null || value === 'false' || value === 'FALSE' ? false : undefined
}

export const toCondition = (value: Value): boolean => asCondition(value) ?? mismatch(value, 'true or false')

export function toText(value: Value): string {
  if (value instanceof Date) return value.toISOString()
  if (value === null || typeof value !== 'object') return String(value)
  return formatJson(value as AttributeValue)
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?) ?(Z|[-+]\d\d(?::?\d\d)?)?)?$/

/** A time without a zone is UTC, so that a result does not depend on the machine. */
export function toDate(value: Value): Date {
  if (value instanceof Date) return value
  const [, day = '', time = '00:00', zone = 'Z'] = (typeof value === 'string' && ISO_DATE.exec(value)) || []
  const offset = zone === 'Z' ? zone : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`
  const date = new Date(`${day}T${time}${offset}`)
  // Engines roll 30 February over into March.
  const isReal = !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)
  return isReal ? date : mismatch(value, 'an ISO 8601 date')
}

/** Negative, zero or positive; NaN if either is NaN. */
export function compare(a: Value, b: Value): number {
  if (typeof a === 'string' && typeof b === 'string') return a === b ? 0 : a < b ? -1 : 1
  if (a instanceof Date || b instanceof Date) return toDate(a).getTime() - toDate(b).getTime()
  return a === b && typeof a === 'number' ? 0 : toNumber(a) - toNumber(b)
}

export function equals(a: Value, b: Value): boolean {
  if (a === null || b === null || (typeof a === typeof b && typeof a !== 'object')) return a === b
  if (a instanceof Date || b instanceof Date) return compare(a, b) === 0
  if (isList(a)) return isList(b) && a.length === b.length && a.every((item, at) => equals(item, b[at]!))
  if (isMap(a)) return isMap(b) && equals(entriesOf(a), entriesOf(b))
  if (typeof a === 'boolean' || typeof b === 'boolean') return asCondition(a) === asCondition(b)
  return (asNumber(a) ?? NaN) === asNumber(b)
}

/** An own entry of a map or an item of a list: never a method, nor anything inherited. */
export function itemOf(container: Value, key: Value): Value {
  if (isMap(container)) {
    const name = toText(key)
    return Object.hasOwn(container, name)
      ? (container[name] as Value)
      : fail('key', `the map has no key ${excerpt(name)}`)
  }
  if (!isList(container) && typeof container !== 'string') mismatch(container, 'a list, a map or a text')
  const items = typeof container === 'string' ? charactersOf(container) : container
  const index = toNumber(key)
  if (Number.isInteger(index) && index >= 0 && index < items.length) return items[index] as Value
  fail('index', `there is no item ${index} among ${items.length}`)
}
