import type { RecordBatch } from '../../format/batch.js'
import type { Attributes } from '../../format/record/attributes.js'
import { parsedTitleOf } from '../../format/record/row.js'
import { compileTaxidPolicy, type TaxidOptions } from '../taxonomy/policy.js'
import { compileRule } from './compile.js'
import { ruleOf, type Filter } from './filter.js'
import { RowSubject } from './subject.js'
import { firstOfEach, type Warning } from './warnings.js'

export interface SieveOptions {
  readonly filter?: Filter | undefined
  readonly taxids?: TaxidOptions | undefined
}

/** A filter and a policy on taxids, made ready for batches of whole records on one thread. */
export interface Sieve {
  /** Clears the place in `mask` of each record that fails. Those already clear are skipped. */
  narrow(batch: RecordBatch, mask: Uint8Array): void
  /** A record's attributes with its taxids rewritten, for a `RecordEdit`; none if nothing changes. */
  rewrite(batch: RecordBatch, index: number): Attributes | undefined
}

/** Rejects with `invalid_argument` for a malformed regex or expression. `report` gets each warning once. */
export async function compileSieve(
  { filter, taxids }: SieveOptions,
  report: (warning: Warning) => void,
): Promise<Sieve> {
  const warn = firstOfEach(report)
  const test = filter && (await compileRule(ruleOf(filter), warn))
  const amend = taxids && compileTaxidPolicy(taxids, warn)
  return {
    narrow(batch, mask) {
      if (!test && !amend) return
      const subject = new RowSubject(batch, amend)
      for (let index = 0; index < batch.count; index++) {
        if (mask[index] === 0) continue
        subject.moveTo(index)
        if (test && !test(subject)) mask[index] = 0
      }
    },
    rewrite(batch, index) {
      if (!amend) return undefined
      const title = parsedTitleOf(batch, index)
      const attributes = amend(title, batch, index)
      return attributes === title.attributes ? undefined : attributes
    },
  }
}
