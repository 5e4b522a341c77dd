import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { decompress } from '../../src/node/compression/decompress.js'
import { compress, reads } from '../node/compression/samples.js'
import { seededNumbers } from '../support/random.js'
import { collect, lend } from '../support/streams.js'

const below = seededNumbers(3)
const SAMPLES = {
  nothing: Buffer.alloc(0),
  'one byte': Buffer.from('A'),
  reads: reads(10_000),
  noise: Buffer.from(Uint8Array.from({ length: 3_000_000 }, () => below(256))),
  'rare bytes': Buffer.from(
    Uint8Array.from({ length: 300_000 }, () => below(1 + below(1 + below(1 + below(256))))),
  ),
  runs: Buffer.from(Array.from({ length: 9000 }, (_, n) => 'ACGT'[below(4)].repeat(n % 600)).join('')),
}

function pipe(command, input) {
  const [program, ...args] = command.split(' ')
  return execFileSync(program, args, { input, maxBuffer: 2 ** 28 })
}
const unpack = (packed) => collect(decompress(lend(packed), 'in'))

describe.each(Object.entries(SAMPLES))('%s', (_, content) => {
  test.each([
    'gzip -1',
    'bgzip -l1',
    'zstd',
    'zstd --no-check --long',
    'pzstd -qc',
    'bzip2 -1',
    'bzip2 -9',
    'xz -0 -T2',
  ])('from %s is read', async (command) => {
    expect((await unpack(pipe(command, content))).equals(content)).toBe(true)
  })

  test.each([
    ['gzip', 'gzip -d'],
    ['bgzf', 'bgzip -d'],
    ['zstd', 'zstd -d'],
  ])('as our %s is read by %s', async (compression, command) => {
    expect(pipe(command, await compress(content, compression)).equals(content)).toBe(true)
  })
})

test.each([
  ['xz -0 --check=sha256', 'unsupported_version'],
  ['xz --lzma2=dict=96MiB,mf=hc3', 'limit_exceeded'],
])('what %s writes is refused with a way round', async (command, _tag) => {
  const message = expect.stringContaining('pipe the file through xz -dc')
  await expect(unpack(pipe(command, reads(10)))).rejects.toMatchObject({ _tag, message })
})
