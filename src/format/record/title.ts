import { PolymericError, type ErrorLocation } from '../../error.js'
import { isBlank } from '../bytes/ascii.js'
import {
  attributeText,
  copyAttributes,
  definitionIn,
  formatJson,
  type Attributes,
  type MutableAttributes,
} from './attributes.js'
import { checkAttributeParts, readBracketed } from './json.js'
import { formatObi, parseObi } from './obi.js'

/**
 * How a title holds attributes: as a JSON object (`>id {"count":2} text`) or as OBITools' older items
 * (`>id count=2; text`).
 *
 * @category Records
 */
export type TitleStyle = 'json' | 'obi'

export const TITLE_STYLES: readonly TitleStyle[] = ['json', 'obi']

export interface ParsedTitle {
  readonly id: string
  /** The definition, if there is one, is among them. */
  readonly attributes: Attributes
  readonly style: TitleStyle
}

function split(title: string): [id: string, rest: string] {
  const skip = (from: number, blanks: boolean): number => {
    while (from < title.length && isBlank(title.charCodeAt(from)) === blanks) from++
    return from
  }
  const start = skip(0, true)
  const end = skip(start, false)
  return [title.slice(start, end), title.slice(skip(end, true))]
}

/** Throws a `PolymericError` at `location` if the title is malformed. The style is detected unless given. */
export function parseTitle(title: string, forced?: TitleStyle, location?: ErrorLocation): ParsedTitle {
  const [word, rest] = split(title)
  checkAttributeParts(rest, location)
  const style = forced ?? (rest.startsWith('{') ? 'json' : 'obi')
  const attributes = style === 'obi' ? parseObi(rest, location) : parseJsonTitle(rest, location)
  const { count } = attributes
  if (count !== undefined) {
    if (!Number.isInteger(count)) {
      const reason = `count must be a whole number, not ${formatJson(count).slice(0, 40)}`
      throw new PolymericError('malformed_input', reason, location)
    }
    attributes.count = Math.max(count as number, 1)
  }
  if (style === 'obi' || attributes.id === undefined) return { id: word, attributes, style }
  const id = attributeText(attributes.id ?? word)
  delete attributes.id
  return { id, attributes, style }
}

/** The first word, or the `id` of a JSON title. It never throws: a title is judged only when it is parsed. */
export function idIn(title: string, forced?: TitleStyle): string {
  const [word, rest] = split(title)
  if (!rest.startsWith('{') || !rest.includes('"id"')) return word
  try {
    return parseTitle(title, forced).id
  } catch {
    return word
  }
}

function parseJsonTitle(text: string, location: ErrorLocation | undefined): MutableAttributes {
  const { end, value } = text.startsWith('{')
    ? readBracketed(text, 0, 'json', location)
    : { end: 0, value: copyAttributes() }
  if (value === undefined) {
    const fault = end < 0 ? 'is never closed' : 'is not valid JSON'
    const reason = `the { in this title ${fault}; if it is plain text, read titles in the obi style`
    throw new PolymericError('malformed_input', reason, location)
  }
  const attributes = value as MutableAttributes
  const trailing = text.slice(end).trim()
  if (trailing) attributes.definition = [definitionIn(attributes), trailing].filter(Boolean).join(' ')
  return attributes
}

/** A title that `parseTitle` reads back. Without attributes it is the id alone. */
export function formatTitle({ id, attributes, style }: ParsedTitle, location?: ErrorLocation): string {
  // The first word cannot hold a blank, so such an id is kept whole under the `id` key.
  const word = id.replace(/[ \t\r\n]/g, '_')
  if (style === 'obi') return join(word, formatObi(attributes, location))
  const isBare = !hasAny(attributes)
  const keepsId = word === id && (id !== '' || isBare)
  if (keepsId && !Object.hasOwn(attributes, 'id')) return isBare ? id : `${id} ${formatJson(attributes)}`
  // In a JSON title `id` replaces the id, so an attribute of that name moves aside.
  const { id: displaced, ...others } = attributes
  const moved = displaced === undefined ? {} : { id_attribute: displaced }
  return join(word || '_', formatJson(copyAttributes(others, moved, keepsId ? {} : { id })))
}

const join = (word: string, rest: string): string => (rest ? `${word} ${rest}` : word)

export const hasAny = (attributes: Attributes): boolean => Object.keys(attributes).length > 0
