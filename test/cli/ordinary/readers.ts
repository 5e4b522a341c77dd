import { existsSync, readFileSync } from 'node:fs'
import { countKmers, countStream, DnaStrand, Kmer, parseRecords, Query } from 'polymeric'
import {
  addToIndex,
  convertFiles,
  countToFile,
  maskFiles,
  matchIndex,
  queryTable,
  readRecords,
  searchFiles,
  tallyFiles,
  validateFiles,
  writeSuperkmers,
} from 'polymeric/node'
import { plain } from '../../support/records.js'
import { inPieces } from '../../support/streams.js'

export const SHAPE = { k: 3, strand: 'forward' }
export const MOTIF = Query.motif('AC')
const TABLE = countKmers([DnaStrand.make('ACGTAC')], SHAPE)

const written = (job) => async (input, output, options) => {
  await job(input, output, options)
  return readFileSync(output, 'latin1')
}

const recordsIn = async (stream) => JSON.stringify((await stream.toArray()).map(plain))

/** A block ends after every byte. */
const byteByByte = (path) => inPieces(readFileSync(path), 1)

/** The job behind each command that reads sequences. Each gives its result as text. */
export const COMMANDS = {
  count: written((input, output, options) => countToFile(input, output, { ...SHAPE, ...options })),
  grep: written((input, output, options) => searchFiles(input, { queries: [MOTIF], output, ...options })),
  tally: written((input, output, options) =>
    tallyFiles(input, { queries: [MOTIF], output, ...options, format: undefined }),
  ),
  convert: written((input, output, options) => convertFiles(input, { to: 'rna', output, ...options })),
  mask: written((input, output, options) => maskFiles(input, { table: TABLE, output, ...options })),
  superkmers: written((input, output, options) => writeSuperkmers(input, { k: 3, m: 2, output, ...options })),
  'table query': written((sequences, output, options) =>
    queryTable(TABLE, output, { sequences, ...options }),
  ),
  async validate(input, output, options) {
    const { mismatches, ...totals } = await validateFiles(input, { alphabet: 'ACT', output, ...options })
    return JSON.stringify([totals, mismatches.map(({ id, index, symbol }) => [id, index, symbol])])
  },
  async 'index add'(input, output, options) {
    const folder = existsSync(output) ? `${output}-index` : output
    const { top } = await addToIndex(folder, input, { name: 'set', ...SHAPE, top: 64, ...options })
    return top.map(([kmer, count]) => `${Kmer.toString(kmer)} ${count}`).join()
  },
  'index match': written((input, output, { index, ...options }) => matchIndex(index, input, output, options)),
}

/** Those of `COMMANDS` that write records. */
export const RECORD_WRITERS = ['grep', 'convert', 'mask', 'superkmers', 'index match']

export const READERS = {
  ...COMMANDS,
  readRecords: (input, _, options) => recordsIn(readRecords(input, options)),
  parseRecords: (file, _, options) => recordsIn(parseRecords(byteByByte(file), { file, ...options })),
  async countStream(file, _, options) {
    const table = await countStream(byteByByte(file), { file, ...SHAPE, ...options })
    return [...table].map(([kmer, count]) => `${Kmer.toString(kmer)} ${count}`).join()
  },
}

/** An index for `index match` to look in. */
export const makeIndex = (folder) => addToIndex(folder, TABLE, { name: 'known' })
