export type { PairMode, PairOptions, Queries, ScreenOptions, SelectOptions } from './options.js'
export { selectPairs, selectRecords } from './records.js'
