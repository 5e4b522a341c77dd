import { readFileSync } from 'node:fs'
import {
  addToIndex,
  matchIndex,
  readRecords,
  searchFiles,
  writeRandomDna,
  writeRecords,
} from 'polymeric/node'
import { expect, test } from 'vitest'
import { scratch } from '../support/scratch.js'

const WRITERS = {
  searchFiles: (input, output, options) => searchFiles(input, { ...options, output }),
  writeRecords: (input, output, options) => writeRecords(readRecords(input), output, options),
  writeRandomDna: (_, output, options) => writeRandomDna(output, { ...options, count: 1, length: 4 }),
  async matchIndex(input, output, options) {
    const index = scratch().path('index')
    await addToIndex(index, input, { name: 'set', k: 3 })
    return matchIndex(index, input, output, options)
  },
}

test.each(Object.entries(WRITERS))(
  '%s writes no FASTA under the name of a CSV file unasked',
  async (_, write) => {
    const files = scratch()
    const [input, output] = [files.write('in.csv', 'id,sequence\na,ACGT\n'), files.path('out.csv')]

    await expect(write(input, output, {})).rejects.toThrow('records cannot be written as .csv')
    expect(files.list()).toEqual(['in.csv'])

    await write(input, output, { format: 'fasta' })
    expect(readFileSync(output, 'utf8')).toMatch(/^>/)
  },
)
