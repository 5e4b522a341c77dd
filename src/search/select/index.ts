export type { PairMode, PairOptions, Queries, SelectOptions } from './options.js'
export { selectPairs, selectRecords } from './records.js'
