export { codonTable } from '../codon-table.js'
export { define, fromFunctions } from './declare.js'
