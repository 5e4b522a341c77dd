export type { QueryError } from './error.js'
export type { QueryList, QueryListOptions, QueryPredicates } from './list.js'
export { parseQueries } from './parse.js'
export { Query } from './query.js'
export type {
  KmerQuery,
  KmerQueryOptions,
  LiteralQueryOptions,
  LiteralQuery,
  MotifQueryOptions,
  MotifQuery,
  Nucleotides,
  QueryOptions,
  QueryVariant,
  RegexQuery,
  SearchStrand,
} from './query.js'
