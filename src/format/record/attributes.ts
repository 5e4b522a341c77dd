import { LIMITS } from '../../limits.js'

/**
 * What an attribute can hold: anything that JSON can.
 *
 * @category Records
 */
export type AttributeValue = string | number | boolean | null | readonly AttributeValue[] | Attributes

/**
 * A record's attributes by name. Those read from a file have no prototype at any depth, so `__proto__` and
 * `constructor` are names like any other.
 *
 * @category Records
 */
export interface Attributes {
  readonly [name: string]: AttributeValue
}

export type MutableAttributes = Record<string, AttributeValue>

export const copyAttributes = (...sources: readonly (Attributes | undefined)[]): MutableAttributes =>
  Object.assign(Object.create(null) as MutableAttributes, ...sources) as MutableAttributes

export const isList = (value: AttributeValue | undefined): value is readonly AttributeValue[] =>
  Array.isArray(value)

export const isTaxidName = (name: string): boolean => name === 'taxid' || name.endsWith('_taxid')

export const sortedEntries = (attributes: Attributes): [string, AttributeValue][] =>
  Object.keys(attributes)
    .sort()
    .map((name) => [name, attributes[name]!])

/**
 * JSON with sorted keys, which `JSON.stringify` cannot give since it puts whole numbers first. It is on one
 * line unless `margin`, the line break and indentation of the value's own line, is given.
 */
export function formatJson(value: AttributeValue, margin = ''): string {
  if (typeof value === 'string') return quote(value)
  if (value === null || typeof value !== 'object') return String(value)
  // A score for each base makes a list of millions, which need not become as many strings.
  if (!margin && isList(value) && value.every(Number.isFinite)) return JSON.stringify(value)
  const inner = margin && `${margin}  `
  const colon = margin ? ': ' : ':'
  let body = ''
  const add = (label: string, item: AttributeValue): void => {
    body += (body && ',') + inner + label + formatJson(item, inner)
  }
  if (isList(value)) for (const item of value) add('', item)
  else for (const name of Object.keys(value).sort()) add(quote(name) + colon, value[name]!)
  if (body) body += margin
  return isList(value) ? `[${body}]` : `{${body}}`
}

/** Most names and values need no escape, and testing for that costs far less than `JSON.stringify`. */
const quote = (text: string): string => (/[^ !#-[\]-~]/.test(text) ? JSON.stringify(text) : `"${text}"`)

/** A string as it is, anything else as JSON. */
export const attributeText = (value: AttributeValue): string =>
  typeof value === 'string' ? value : formatJson(value)

export const definitionIn = (attributes: Attributes): string => attributeText(attributes.definition ?? '')

/** How many reads a record stands for. */
export const countIn = ({ count }: Attributes): number =>
  typeof count === 'number' ? Math.max(Math.trunc(count), 1) : 1

/** Why a caller's attributes cannot go into a title, if so. */
export function attributesFault(attributes: Attributes): string | undefined {
  if (attributes.count !== undefined && !Number.isSafeInteger(attributes.count))
    return 'count must be a whole number'
  const name = Object.keys(attributes).find((key) => !isJson(attributes[key], 2))
  return name === undefined
    ? undefined
    : `the attribute '${name}' is not JSON, or is nested over ${LIMITS.nesting} deep`
}

function isJson(value: unknown, depth: number): boolean {
  if (typeof value !== 'object')
    return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
  if (value === null) return true
  const isContainer = Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]'
  return (
    isContainer && depth <= LIMITS.nesting && Object.values(value).every((item) => isJson(item, depth + 1))
  )
}
