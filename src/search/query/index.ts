export type { QueryError } from './error.js'
export type { QueryList, QueryListOptions, QueryPredicates } from './list.js'
export { parseQueries } from './parse.js'
export { Query } from './query.js'
export type {
  KmerQuery,
  KmerQueryOptions,
  LiteralOptions,
  LiteralQuery,
  MotifOptions,
  MotifQuery,
  Nucleotides,
  QueryBase,
  QueryOptions,
  QueryVariant,
  RegexQuery,
  SearchStrand,
} from './query.js'
