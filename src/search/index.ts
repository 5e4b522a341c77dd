export * from './filter/index.js'
export * from './taxonomy/index.js'
