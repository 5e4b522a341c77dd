/**
 * Typed sequences, k-mer counting and searching. Everything here runs in Node and in browsers.
 *
 * @module polymeric
 */
export { orThrow, PolymericError } from './error.js'
export type { ErrorLocation, ErrorTag, Failure } from './error.js'
export type { Progress } from './progress.js'
export * from './sequence/index.js'
export * from './convert/index.js'
export * from './packed/index.js'
export * from './format/index.js'
export * from './count/index.js'
export * from './search/index.js'
