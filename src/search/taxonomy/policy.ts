import { invalidArgument, PolymericError, type ErrorLocation } from '../../error.js'
import { locationOf } from '../../format/batch.js'
import { copyAttributes, isTaxidName, type MutableAttributes } from '../../format/record/attributes.js'
import type { Amend } from '../filter/subject.js'
import { NOT_FOUND, textAt } from '../filter/text-index.js'
import type { Warn } from '../filter/warnings.js'
import { isTaxid, parseTaxid, type Taxid } from './taxid.js'
import { treeOf, type Taxonomy } from './taxonomy.js'
import { currentOf, entryOf, fullTaxidOf } from './tree.js'

/**
 * What to do with the `taxid` and `*_taxid` attributes of records. With a taxonomy each is checked as it is read,
 * and known ones take the full form in any record that is rewritten.
 *
 * @category Taxonomy
 */
export interface TaxidOptions {
  readonly taxonomy?: Taxonomy | undefined
  /** Rewrites every record's taxids, as `taxon:9606 [Homo sapiens]@species` or as `9606`. */
  readonly form?: 'full' | 'raw' | undefined
  /** Replaces each merged id with that of today's taxon, instead of warning of it. */
  readonly update?: boolean | undefined
  /** Makes an unknown id, or a merged one that is not updated, an error instead of a warning. */
  readonly strict?: boolean | undefined
}

/** Whether records must be rewritten even though no output format is asked for. */
export const asksForRewrite = (taxids: TaxidOptions | undefined): boolean =>
  taxids?.form !== undefined || taxids?.update === true

/** What tables and ecoPCR write for a rank that a lineage lacks. */
const isPlaceholder = (taxid: Taxid): boolean => ['', 'NA', '-1'].includes(String(taxid))

export function compileTaxidPolicy(options: TaxidOptions, warn: Warn): Amend | undefined {
  const { taxonomy, form, update = false, strict = false } = options
  if (!taxonomy && (update || strict || form === 'full'))
    throw invalidArgument('a taxonomy is needed to check, update or spell out taxids')
  if (!taxonomy && !form) return undefined
  const tree = taxonomy && treeOf(taxonomy)

  function complain(kind: 'unknown' | 'merged', location: ErrorLocation, trouble: string): void {
    if (strict) throw new PolymericError(`${kind}_taxid`, trouble, location)
    warn(`${kind} taxid`, location, `${trouble}; further ${kind} taxids are not reported`)
  }

  /** `staysNumber` is for the formats in which OBITools keeps taxids as numbers. */
  function settle(name: string, taxid: Taxid, staysNumber: boolean, location: ErrorLocation): Taxid {
    const bare = (id: string): Taxid => (staysNumber && /^\d+$/.test(id) ? Number(id) : id)
    const kept = (): Taxid => (form === 'raw' ? bare(parseTaxid(taxid)?.id ?? String(taxid)) : taxid)
    if (!tree) return kept()
    const entry = entryOf(tree, taxid)
    if (entry === NOT_FOUND) {
      complain('unknown', location, `${name} ${taxid} is not in the taxonomy`)
      return kept()
    }
    const node = currentOf(tree, entry)
    if (node !== entry && !update) {
      complain('merged', location, `${name} ${taxid} has been merged into ${fullTaxidOf(tree, node)}`)
      return kept()
    }
    return form === 'raw' || staysNumber ? bare(textAt(tree.ids, node)) : fullTaxidOf(tree, node)
  }

  return ({ attributes, style }, batch, index) => {
    const keepsNumbers =
      form !== 'full' && (style === 'obi' || !['fasta', 'fastq', 'csv'].includes(batch.format))
    let amended: MutableAttributes | undefined
    for (const name in attributes) {
      const taxid = attributes[name]
      if (!isTaxidName(name) || !isTaxid(taxid) || isPlaceholder(taxid)) continue
      const settled = settle(name, taxid, keepsNumbers && typeof taxid === 'number', locationOf(batch, index))
      if (settled !== taxid) (amended ??= copyAttributes(attributes))[name] = settled
    }
    return amended ?? attributes
  }
}
