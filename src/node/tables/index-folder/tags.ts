// An index has no file of its own, so its order and its tags are kept among the tags of its sets.
import type { TableTags } from '../../../count/table/file/layout.js'
import { invalidArgument } from '../../../error.js'

const RESERVED = 'index.'
const ORDER = 'index.order'
const INDEX_TAG = 'index.tag.'

/** A table that was simply put in the folder has none. */
export const orderIn = (tags: TableTags): number | undefined =>
  /^\d{1,15}$/.test(tags[ORDER] ?? '') ? Number(tags[ORDER]) : undefined

export const ownTagsIn = (tags: TableTags): TableTags =>
  Object.fromEntries(Object.entries(tags).filter(([key]) => !key.startsWith(RESERVED)))

export const indexTagsIn = (tags: TableTags): [string, string][] =>
  Object.entries(tags).flatMap(([key, value]): [string, string][] =>
    key.startsWith(INDEX_TAG) ? [[key.slice(INDEX_TAG.length), value]] : [],
  )

export function requireOwnTags(tags: TableTags = {}): TableTags {
  const reserved = Object.keys(tags).find((key) => key.startsWith(RESERVED))
  if (reserved)
    throw invalidArgument(`the tag '${reserved}' starts with '${RESERVED}', which the index keeps for itself`)
  return tags
}

export const tagsOfSet = (own: TableTags, indexTags: TableTags, order: number): TableTags => ({
  ...ownTagsIn(own),
  ...Object.fromEntries(Object.entries(indexTags).map(([key, value]) => [INDEX_TAG + key, value])),
  [ORDER]: String(order),
})
