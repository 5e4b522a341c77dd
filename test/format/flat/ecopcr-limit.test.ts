import { expect, test } from 'vitest'
import { EcoPcrParser } from '../../../src/format/flat/ecopcr.js'
import { recordsOf } from '../../support/batches.js'
import { lend } from '../../support/streams.js'

const row = (id) => `${[id, ...Array(19).fill(1), 'ACGT', 'text'].join(' | ')}\n`
const read = (ids) => recordsOf(new EcoPcrParser('in', 2).batches(lend([...ids].map(row).join(''))))

test('the limit on ecoPCR ids counts only different ones', async () => {
  expect(await read('abab')).toHaveLength(4)
  await expect(read('abac')).rejects.toThrow('in, line 4: there are more than 2 different ids')
})
