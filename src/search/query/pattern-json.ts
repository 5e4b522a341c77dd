import { type Either, left, right } from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { type QueryError, queryError } from './error.js'
import { type QueryList, type QueryListOptions, queryOfEntry } from './list.js'

const QUALITY_OFFSETS = { 'Phred+33': 33, 'Phred+64': 64 } as const

/** Each codec is named for what a message says was expected. */
function patternFileCodec() {
  const text = new t.Type('text', t.string.is, t.string.validate, t.identity)
  const number = new t.Type('a number', t.number.is, t.number.validate, t.identity)
  const bases = t.refinement(text, (letters) => /^[ACGT]+$/.test(letters), 'upper-case A, C, G and T')
  const variant = t.type({ variantName: text, variantString: bases }, 'an object')
  const orAbsent = <C extends t.Mixed>(codec: C) => t.union([codec, t.undefined], codec.name)
  const entry = t.type(
    { regexName: text, regexString: text, variants: orAbsent(t.array(variant, 'a list')) },
    'an object',
  )
  const regexSet = t.type(
    {
      regexSetName: text,
      regex: t.refinement(t.array(entry), (list) => list.length > 0, 'a list of at least one pattern'),
      headerRegex: orAbsent(text),
      minimumSequenceLength: orAbsent(number),
      minimumAverageQuality: orAbsent(number),
      qualityEncoding: orAbsent(t.keyof(QUALITY_OFFSETS, "'Phred+33' or 'Phred+64'")),
    },
    'an object',
  )
  return t.type({ regexSet }, 'an object')
}

function describe({ context, value }: t.ValidationError): string {
  // A union adds a step of its own, which is no part of the document.
  const steps = context.filter((_, index) => index > 0 && !(context[index - 1]!.type instanceof t.UnionType))
  const path = steps.map(({ key }) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`)).join('')
  const expected = context.at(-1)!.type.name
  const subject = path.slice(1) || 'the file'
  if (value === undefined) return `${subject} is missing: it must be ${expected}`
  const isScalar = typeof value !== 'object' || value === null
  return `${subject} must be ${expected}${isScalar ? `, not ${JSON.stringify(value).slice(0, 40)}` : ''}`
}

function syntaxError({ message }: SyntaxError, text: string, file: string | undefined): QueryError {
  const position = /position (\d+)/.exec(message)?.[1]
  const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length
  const cause = message.replace(/ in JSON at position.*|, (?:\.\.\.)?".*/s, '')
  return queryError(`this is not valid JSON: ${cause}`, { file, line })
}

/** Reads grepq's `{"regexSet": …}`. */
export function parsePatternJson(text: string, options: QueryListOptions): Either<QueryError, QueryList> {
  const { file } = options
  let document: unknown
  try {
    document = JSON.parse(text)
  } catch (error) {
    return left(syntaxError(error as SyntaxError, text, file))
  }
  const decoded = patternFileCodec().decode(document)
  if (decoded._tag === 'Left') return left(queryError(describe(decoded.left[0]!), { file }))

  const set = decoded.right.regexSet
  const queries = set.regex.map(({ regexName, regexString, variants = [] }) => {
    const labels = {
      name: regexName,
      variants: variants.map(({ variantName, variantString }) => ({
        name: variantName,
        sequence: variantString,
      })),
      location: { file },
    }
    // In this format a pattern of letters alone is always a motif, so a stray letter is an error.
    const kind = options.kind ?? (/^[A-Z]*$/i.test(regexString) ? 'motif' : undefined)
    return queryOfEntry(regexString, labels, { ...options, kind })
  })
  const stray = set.regex.findIndex(
    ({ regexString }) => !options.kind && /^(?=.*X)[A-Z]*$/i.test(regexString),
  )
  if (stray >= 0)
    return left(queryError(`regexSet.regex[${stray}].regexString: 'X' is no IUPAC code`, { file }))

  const predicates = {
    titleRegex: set.headerRegex,
    minLength: set.minimumSequenceLength,
    minMeanScore: set.minimumAverageQuality,
    qualityOffset: set.qualityEncoding && QUALITY_OFFSETS[set.qualityEncoding],
  }
  return right({ title: set.regexSetName, queries, predicates, json: text })
}
