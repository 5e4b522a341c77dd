import { DnaStrand, Filter, SequenceRecord } from 'polymeric'
import { readBatches } from '../../src/format/read.js'
import { recordOf } from '../../src/format/record/record.js'
import { compileSieve } from '../../src/search/filter/sieve.js'
import { lend } from './streams.js'

export const record = ({ id = 'r1', letters = 'GATCG', ...fields } = {}) =>
  SequenceRecord.make({ id, sequence: DnaStrand.make(letters), ...fields })

/** Runs a sieve over the text of a file. */
export async function sift(text, options) {
  const outcome = { ids: [], records: [], rewritten: [], warnings: [] }
  const sieve = await compileSieve(options, ({ message }) => outcome.warnings.push(message))
  for await (const batch of readBatches(lend(Buffer.from(text)), { file: 'in' })) {
    const mask = new Uint8Array(batch.count).fill(1)
    sieve.narrow(batch, mask)
    for (const [index, isKept] of mask.entries()) {
      outcome.records.push(recordOf(batch, index, DnaStrand))
      if (!isKept) continue
      outcome.ids.push(outcome.records.at(-1).id)
      outcome.rewritten.push(sieve.rewrite(batch, index))
    }
  }
  return outcome
}

/** The ids that a filter keeps, which must be the same for batches as for record objects. */
export async function kept(text, filter) {
  const { ids, records } = await sift(text, { filter })
  const viaObjects = records.filter(await Filter.toPredicate(filter)).map(({ id }) => id)
  if (ids.join() !== viaObjects.join()) throw new Error(`batches keep ${ids} but objects ${viaObjects}`)
  return ids.join(' ')
}
