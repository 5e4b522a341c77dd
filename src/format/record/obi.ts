import { PolymericError, type ErrorLocation } from '../../error.js'
import {
  copyAttributes,
  definitionIn,
  formatJson,
  isTaxidName,
  sortedEntries,
  type Attributes,
  type AttributeValue,
  type MutableAttributes,
} from './attributes.js'
import { BLANKS, endOfMatch, parseNumber, readBracketed } from './json.js'

const NAME = /^[A-Za-z][\w.-]*$/
const ITEM_START = /[ \t]*([A-Za-z][\w.-]*)[ \t]*=[ \t]*/y
const TRUE = /^(?:true|True|TRUE|t|T)$/
const FALSE = /^(?:false|False|FALSE|f|F)$/

/** Reads `name=value;` items. What follows them is the definition. */
export function parseObi(text: string, location?: ErrorLocation): MutableAttributes {
  const attributes = copyAttributes()
  const scan = { text, location, searchedTo: 0 }
  let at = 0
  for (;;) {
    ITEM_START.lastIndex = at
    const name = ITEM_START.exec(text)?.[1]
    const item = name && readValue(scan, ITEM_START.lastIndex)
    if (!item) break
    attributes[name] = item.value
    at = item.end
  }
  const definition = text.slice(at).trim()
  if (definition) attributes.definition = definition
  return attributes
}

interface Scan {
  readonly text: string
  readonly location: ErrorLocation | undefined
  /** How far a search for a closing bracket went in vain. No other starts before it, which keeps time linear. */
  searchedTo: number
}

function readValue(scan: Scan, start: number): { value: AttributeValue; end: number } | undefined {
  const { text } = scan
  const enclosed = readEnclosed(scan, start)
  if (enclosed) {
    const after = endOfMatch(BLANKS, text, enclosed.end)
    if (text[after] === ';') return { value: enclosed.value, end: after + 1 }
  }
  const end = text.indexOf(';', start)
  return end < 0 ? undefined : { value: parseBare(text.slice(start, end).trim()), end: end + 1 }
}

function readEnclosed(scan: Scan, start: number): { value: AttributeValue; end: number } | undefined {
  const { text } = scan
  if (text[start] === "'") {
    const close = text.indexOf("'", start + 1)
    return close < 0 ? undefined : { value: text.slice(start + 1, close), end: close + 1 }
  }
  if ((text[start] !== '{' && text[start] !== '[') || start < scan.searchedTo) return undefined
  const { end, value } = readBracketed(text, start, 'obi', scan.location)
  scan.searchedTo = end < 0 ? text.length : end
  return end < 0 ? undefined : { value: value ?? text.slice(start, end), end }
}

const parseBare = (text: string): AttributeValue =>
  parseNumber(text) ?? (TRUE.test(text) ? true : FALSE.test(text) ? false : text)

/** Writes `name=value; ` for each attribute, then the definition. Fails rather than write what reads back wrong. */
export function formatObi(attributes: Attributes, location?: ErrorLocation): string {
  const refuse = (name: string): never => {
    const reason = `the attribute ${JSON.stringify(name)} cannot be written in an OBI title; use JSON titles`
    throw new PolymericError('unwritable_record', reason, location)
  }
  const item = (name: string, value: AttributeValue): string =>
    `${NAME.test(name) ? name : refuse(name)}=${formatValue(name, value) ?? refuse(name)}; `
  const items = sortedEntries(attributes)
    .filter(([name]) => name !== 'definition')
    .map(([name, value]) => item(name, value))
    .join('')
  const definition = definitionIn(attributes)
  if (!definition) return items
  const looksLikeData = /^\s*\{|[\r\n]/.test(definition) || parseObi(definition).definition !== definition
  return looksLikeData ? items + item('definition', definition) : `${items} ${definition}`
}

function formatValue(name: string, value: AttributeValue): string | undefined {
  if (typeof value !== 'string') return formatJson(value).replace(/\\.|["']/g, singleQuoted)
  if (/[\r\n]/.test(value)) return undefined
  const readsBack = isTaxidName(name) || parseBare(value) === value
  if (readsBack && !/^[\s'{[]|;|\s$/.test(value)) return value
  return value.includes("'") ? undefined : `'${value}'`
}

const singleQuoted = (match: string): string => (match === '"' ? "'" : match === "'" ? '\\u0027' : match)
