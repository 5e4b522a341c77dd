export * from './query/index.js'
export * from './match/index.js'
export * from './filter/index.js'
export * from './taxonomy/index.js'
