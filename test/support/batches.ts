import { locationOf, qualityOf, rawOf, sequenceOf, titleOf } from '../../src/format/batch.js'

const text = (bytes) => bytes && Buffer.from(bytes).toString('latin1')

/** The records of some batches as plain objects, with pieces put back together. */
export async function recordsOf(batches) {
  const records = []
  for await (const batch of batches) {
    for (let index = 0; index < batch.count; index++) {
      const sequence = text(sequenceOf(batch, index))
      if (index === 0 && batch.continues) {
        const record = records.at(-1)
        if (record.sequence.slice(batch.continues.position) !== sequence.slice(0, batch.continues.repeated)) {
          throw new Error('a piece does not start with the end of the one before')
        }
        record.sequence += sequence.slice(batch.continues.repeated)
        record.title = text(titleOf(batch, index))
        continue
      }
      if (batch.firstRecord + index !== records.length) throw new Error('records are numbered wrongly')
      records.push({
        title: text(titleOf(batch, index)),
        sequence,
        quality: text(qualityOf(batch, index)),
        raw: text(rawOf(batch, index)),
        line: locationOf(batch, index).line,
      })
    }
  }
  return records
}
