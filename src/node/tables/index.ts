export type { TableFormat } from './format.js'
export { compareTables, verifyTable } from './measure.js'
export { openTable, type TableSource } from './open.js'
export { queryTable, type QueryTableOptions } from './query.js'
export { combineTables, writeTable, type CombineTablesOptions, type WriteTableOptions } from './write.js'

export { addToIndex, type AddToIndexOptions } from './index-folder/add.js'
export { matchIndex, type MatchIndexOptions } from './index-folder/match.js'
export { openIndex, type IndexSet, type KmerIndex, type SetSelection } from './index-folder/open.js'
export {
  copySets,
  filterSets,
  moveSets,
  removeSets,
  type CopySetsOptions,
  type FilteredSet,
} from './index-folder/transfer.js'
