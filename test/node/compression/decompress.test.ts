import { gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { PolymericError } from '../../../src/error.js'
import { gunzip } from '../../../src/format/gzip/gunzip.js'
import { decompress, MAX_LAYERS } from '../../../src/node/compression/decompress.js'
import { collect, lend } from '../../support/streams.js'
import { compress, CONTENT, fixture, reads } from './samples.js'

const GZIP = gzipSync(CONTENT)
const BGZF = await compress(CONTENT, 'bgzf')
const BGZF_MARKER_BYTES = 28

const unpack = (bytes, size, read = decompress) => collect(read(lend(bytes, size), 'in'))
const isDamaged = { name: 'PolymericError', _tag: 'damaged_file', file: 'in' }
const isSame = (actual, expected) => expect(actual.equals(expected)).toBe(true)

describe.each([
  ['gzip', GZIP, decompress],
  ['BGZF', BGZF, decompress],
  ['zstd', fixture('content.zst'), decompress],
  ['zstd from pzstd', fixture('content.pzstd.zst'), decompress],
  ['our zstd', await compress(CONTENT, 'zstd'), decompress],
  ['bzip2', fixture('content.bz2'), decompress],
  ['xz', fixture('content.xz'), decompress],
  ['gzip without Node', GZIP, gunzip],
  ['BGZF without Node', BGZF, gunzip],
])('%s', (_, packed, read) => {
  const positions = [...packed.keys()].filter((at) => at >= 16 && (at % 23 === 0 || at > packed.length - 10))

  test.each([1, 7, 65536])('is read in chunks of %i', async (size) => {
    isSame(await unpack(packed, size, read), CONTENT)
  })

  test.each([5, packed.length, 65536])(
    'files that were joined are all read, in chunks of %i',
    async (size) => {
      isSame(await unpack(Buffer.concat([packed, packed]), size, read), Buffer.concat([CONTENT, CONTENT]))
    },
  )

  test('a cut anywhere is an error', async () => {
    for (const at of positions) {
      await expect(unpack(packed.subarray(0, at), 65536, read), `cut at ${at}`).rejects.toMatchObject(
        isDamaged,
      )
    }
  })

  test('a changed byte is an error, unless it changes nothing', async () => {
    let errors = 0
    for (const at of positions) {
      const changed = Buffer.from(packed)
      changed[at] ^= 0x10
      const outcome = await unpack(changed, 65536, read).catch((error) => error)
      if (outcome instanceof PolymericError) errors++
      else isSame(outcome, CONTENT)
    }
    expect(errors).toBeGreaterThan(0.8 * positions.length)
  })

  test.each(['\0', 'x', '\0\0\0\0\0\0\0\0>a\nACGT\n', '>a\nACGTACGTACGTACGT\n'])(
    '%j after its end is an error',
    async (junk) => {
      for (const size of [packed.length, 65536]) {
        const joined = Buffer.concat([packed, Buffer.from(junk)])
        await expect(unpack(joined, size, read)).rejects.toMatchObject(isDamaged)
      }
    },
  )

  test('two streams can be read in step, as mates are', async () => {
    const [first, second] = [read(lend(packed, 50), 'a'), read(lend(packed, 50), 'b')]
    const starts = [Buffer.from((await first.next()).value), Buffer.from((await second.next()).value)]
    const rests = await Promise.all([collect(first), collect(second)])
    for (const side of [0, 1]) isSame(Buffer.concat([starts[side], rests[side]]), CONTENT)
  })

  test("the source's own failure passes through", async () => {
    const failure = new PolymericError('io_error', 'the disk is gone')
    async function* failing() {
      yield packed.subarray(0, 40)
      throw failure
    }
    await expect(collect(read(failing(), 'in'))).rejects.toBe(failure)
  })

  test('an endless source is read only a little ahead, and closed when the reader leaves', async () => {
    let isClosed = false
    const many = Buffer.concat(Array(100).fill(packed))
    async function* endless() {
      try {
        while (true) yield many
      } finally {
        isClosed = true
      }
    }
    const stream = read(endless(), 'in')
    expect((await stream.next()).value[0]).toBe(CONTENT[0])
    await stream.return()
    await vi.waitFor(() => expect(isClosed).toBe(true))
  })
})

describe.each([decompress, gunzip])('%o', (read) => {
  test('passes plain data through uncopied', async () => {
    const chunks = []
    const source = (async function* () {
      yield CONTENT
    })()
    for await (const chunk of read(source, 'in')) chunks.push(chunk)
    expect(chunks).toHaveLength(1)
    expect(chunks[0]).toBe(CONTENT)
  })

  test('gives nothing for an empty file, compressed or not', async () => {
    for (const empty of [Buffer.alloc(0), gzipSync(''), BGZF.subarray(-BGZF_MARKER_BYTES)]) {
      expect(await unpack(empty, 3, read)).toHaveLength(0)
    }
  })

  test('names a missing BGZF end marker, also in the second of two joined files', async () => {
    const open = BGZF.subarray(0, -BGZF_MARKER_BYTES)
    for (const bytes of [open, Buffer.concat([BGZF, open])]) {
      await expect(unpack(bytes, 11, read)).rejects.toThrow(/end marker is missing/)
    }
  })

  test('reads plain gzip joined after BGZF', async () => {
    isSame(await unpack(Buffer.concat([BGZF, GZIP]), 100, read), Buffer.concat([CONTENT, CONTENT]))
  })

  test('keeps a chunk intact for as long as it is lent', async () => {
    const content = Buffer.concat(Array(40).fill(reads(2000)))
    let at = 0
    for await (const chunk of read(lend(gzipSync(content, { level: 1 }), 300_000), 'in')) {
      if (read === decompress) await new Promise((resolve) => setTimeout(resolve, 3))
      isSame(content.subarray(at, (at += chunk.length)), chunk)
    }
    expect(at).toBe(content.length)
  })
})

test('layers are unpacked up to the limit', async () => {
  let packed = fixture('content.bz2')
  for (let layers = 1; layers < MAX_LAYERS; layers++)
    packed = await compress(packed, layers % 2 ? 'zstd' : 'gzip')
  isSame(await unpack(packed), CONTENT)
  await expect(unpack(gzipSync(packed))).rejects.toMatchObject({ _tag: 'limit_exceeded' })
})

test('all the gzip that has arrived is inflated while its source stalls', async () => {
  async function* stalling() {
    yield* lend(GZIP, 100)
    await new Promise(() => undefined)
  }
  let length = 0
  for await (const chunk of decompress(stalling(), 'in'))
    if ((length += chunk.length) === CONTENT.length) break
  expect(length).toBe(CONTENT.length)
})

test('text that starts as bzip2 does is text', async () => {
  expect(String(await unpack(Buffer.from('BZh12\nBZh13\n')))).toBe('BZh12\nBZh13\n')
})

test('a zstd window past the limit is refused with a way round', async () => {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 21 << 3, 1, 0, 0])
  await expect(unpack(header)).rejects.toThrow(/window is 2 GiB and the limit is 128 MiB; pipe/)
})

test('zeros in place of bzip2 data are an error wherever they start and end', async () => {
  for (let at = 100; at < 250; at += 3) {
    const changed = Buffer.from(fixture('content.bz2')).fill(0, at, at + 8 + (at % 17))
    await expect(unpack(changed)).rejects.toMatchObject(isDamaged)
  }
})
