export type { SearchFilesOptions } from './options.js'
export type { SearchSummary, SearchTotals } from './run.js'
export { searchFiles } from './search-files.js'
export { tallyFiles, type TallyFilesOptions } from './tally-files.js'
