export type { HitAnnotation, ReportLayout, ReportFormat } from './options.js'
export type {
  FileTally,
  KmerPosition,
  KmerTally,
  QueryTally,
  Tally,
  TallyBy,
  TallyRows,
  VariantTally,
} from './rows.js'
export { tallyRecords } from './tally-records.js'
export type { TallyOptions } from './tally.js'
