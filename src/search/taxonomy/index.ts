export type { TaxidOptions } from './policy.js'
export type { TaxonRow } from './rows.js'
export type { Taxid } from './taxid.js'
export { Taxonomy, type Taxon } from './taxonomy.js'
