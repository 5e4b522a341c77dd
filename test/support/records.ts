import { parseRecords } from 'polymeric'

/** What a record says, as plain data to compare. */
export const plain = (record) => ({
  id: record.id,
  sequence: record.sequence.sequence,
  ...(record.qualities !== undefined && { qualities: record.qualities }),
  ...JSON.parse(JSON.stringify(record.attributes)),
})

export const parsePlain = async (source, options = {}) =>
  (await parseRecords(source, { file: 'in', ...options }).toArray()).map(plain)
