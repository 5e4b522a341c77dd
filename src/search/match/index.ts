export { Matcher } from './matcher.js'
export type { Hit, Searchable } from './matcher.js'
export type { MatchOptions } from './plan.js'
