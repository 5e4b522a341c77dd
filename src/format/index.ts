export * from './alignment/index.js'
export type { RecordFormat } from './batch.js'
export type { ReadOptions } from './read.js'
export * from './record/index.js'
