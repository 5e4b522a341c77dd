/**
 * A taxon's id in any of its forms: `9606`, `'9606'`, `'taxon:9606'` or `'taxon:9606 [Homo sapiens]@species'`.
 *
 * @category Taxonomy
 */
export type Taxid = number | string

/** A taxid taken apart. The name and the rank come together, and only in the full form. */
export interface TaxidParts {
  readonly code: string | undefined
  readonly id: string
  readonly name: string | undefined
  readonly rank: string | undefined
}

// A name may hold brackets and at signs of its own, as `[Clostridium] innocuum` does.
const TAXID = /^(?:([^\s:]+):)?(\S+)(?:\s+\[(.*)\]@([^\]]*))?$/s

export function parseTaxid(taxid: Taxid): TaxidParts | undefined {
  const match = TAXID.exec(String(taxid).trim())
  return match ? { code: match[1], id: match[2]!, name: match[3], rank: match[4] } : undefined
}

export const isTaxid = (value: unknown): value is Taxid =>
  typeof value === 'string' || typeof value === 'number'
