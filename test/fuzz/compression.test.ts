import { ok } from 'node:assert'
import { gunzip } from '../../src/format/gzip/gunzip.js'
import { decompress } from '../../src/node/compression/decompress.js'
import { compress, CONTENT, fixture } from '../node/compression/samples.js'
import { collect, lend } from '../support/streams.js'
import { fuzz } from './harness.js'

/** A mutant that has lost its signature is plain data; any other must give the content, or fail. */
const checker =
  (read) =>
  async (bytes, { below }) => {
    const content = await collect(read(lend(bytes, 1 + below(600)), 'in'))
    ok(content.equals(bytes) || content.equals(CONTENT), 'damage passed unseen')
  }

const GZIP = [await compress(CONTENT, 'gzip'), await compress(CONTENT, 'bgzf')]
const OTHERS = ['content.bz2', 'content.bz2', 'content.zst'].map(fixture)

fuzz(
  'compressed files',
  { percent: 0.5, seeds: [...GZIP, ...OTHERS], keepsLength: true },
  checker(decompress),
)
fuzz('gzip without Node', { percent: 0.5, seeds: GZIP, keepsLength: true }, checker(gunzip))
