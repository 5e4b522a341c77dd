import { gunzipSync, inflateRawSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { compressInto, compressionOfName } from '../../../src/node/compression/compress.js'
import { decompress } from '../../../src/node/compression/decompress.js'
import { seededNumbers } from '../../support/random.js'
import { collect, lend } from '../../support/streams.js'
import { compress, reads } from './samples.js'

const CONTENT = reads(11_000)
const restore = (packed) => collect(decompress(lend(packed), 'in'))

describe.each(['gzip', 'bgzf', 'zstd'])('%s', (compression) => {
  test('gives the same bytes for any threads and writes, and they read back', async () => {
    const packed = await compress(CONTENT, compression, { level: 1, threads: 1 })
    const again = await compress(CONTENT, compression, { level: 1, threads: 5, writeBytes: 9973 })
    expect(again.equals(packed)).toBe(true)
    expect(packed.length).toBeLessThan(CONTENT.length / 2)
    expect((await restore(packed)).equals(CONTENT)).toBe(true)
  })

  test('reads back at every small size, and at the size of a block', async () => {
    for (const size of [...Array(70).keys(), 0xff00, 2 ** 19]) {
      const packed = await compress(CONTENT.subarray(0, size), compression)
      expect(packed.length).toBeGreaterThan(0)
      expect((await restore(packed)).equals(CONTENT.subarray(0, size))).toBe(true)
    }
  })

  test('refuses a level out of range', async () => {
    await expect(compress(CONTENT, compression, { level: 30 })).rejects.toThrow(
      /level must be a whole number/,
    )
  })

  test("passes on the target's failure", async () => {
    const failure = new Error('no space left')
    const sink = await compressInto({ write: () => Promise.reject(failure) }, compression, { level: 1 })
    await expect(sink.write(CONTENT).then(() => sink.end())).rejects.toBe(failure)
  })
})

test('gzip is a single member', async () => {
  const packed = await compress(CONTENT, 'gzip', { level: 1 })
  expect(inflateRawSync(packed.subarray(10)).equals(CONTENT)).toBe(true)
})

test('BGZF blocks state their size even if they do not shrink, and the marker ends them', async () => {
  const below = seededNumbers(2)
  const noise = Buffer.from(Uint8Array.from({ length: 200_000 }, () => below(256)))
  const packed = await compress(noise, 'bgzf')
  const blocks = []
  for (let at = 0; at < packed.length;)
    blocks.push(packed.subarray(at, (at += packed.readUInt16LE(at + 16) + 1)))
  expect(Buffer.concat(blocks.map((block) => gunzipSync(block))).equals(noise)).toBe(true)
  expect(blocks.at(-1).toString('hex')).toBe('1f8b08040000000000ff0600424302001b0003000000000000000000')
})

test.each([
  ['reads.fq', 'none', 'reads.fq'],
  ['reads.fq.gz', 'gzip', 'reads.fq'],
  ['READS.FQ.GZ', 'gzip', 'READS.FQ'],
  ['reads.fq.bgz', 'bgzf', 'reads.fq'],
  ['reads.fq.zst', 'zstd', 'reads.fq'],
  ['reads.bam', 'bgzf', 'reads.bam'],
  ['old.gz/reads', 'none', 'old.gz/reads'],
])('the name %s asks for %s', (name, compression, stem) => {
  expect(compressionOfName(name)).toEqual({ compression, stem })
})

test.each(['bz2', 'xz'])('the name .%s is refused with what to do instead', (extension) => {
  expect(() => compressionOfName(`reads.fq.${extension}`)).toThrow(/read but not written; use \.gz or \.zst/)
})
