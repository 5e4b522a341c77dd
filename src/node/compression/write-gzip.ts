import { promisify } from 'node:util'
import { constants, crc32, deflateRaw } from 'node:zlib'
import { requireInteger } from '../../error.js'
import { BGZF_HEADER } from '../../format/gzip/bgzf.js'
import type { BlockEncoder } from './block-sink.js'

/** On reads, level 6 takes four times as long to save 5% of the size. */
const DEFAULT_LEVEL = 4

/** Large enough that starting each block with an empty window costs under 1% in size. */
const GZIP_BLOCK_BYTES = 2 ** 19

/** As in htslib: even data that does not shrink then fits the 64 KiB that a BGZF block may take. */
const BGZF_BLOCK_BYTES = 0xff00

/** No name, no time, no system: the same input gives the same file. */
const GZIP_HEADER = Buffer.from('1f8b08000000000000ff', 'hex')

/** With room for the block's size. */
const BGZF_HEAD = Buffer.from([...BGZF_HEADER, 0, 0])

const EMPTY_LAST_BLOCK = Buffer.from([3, 0])
const NOTHING = Buffer.alloc(0)

const deflate = promisify(deflateRaw)

function trailer(crc: number, size: number): Buffer {
  const bytes = Buffer.alloc(8)
  bytes.writeUInt32LE(crc, 0)
  bytes.writeUInt32LE(size % 2 ** 32, 4)
  return bytes
}

/** One gzip member, as pigz makes it: some readers stop after the first member. */
export function gzipEncoder(level = DEFAULT_LEVEL): BlockEncoder {
  requireInteger('the gzip level', level, 0, 9)
  // One trip to the thread pool for each block, and an end on a byte's edge so that blocks can be joined.
  const options = { level, chunkSize: GZIP_BLOCK_BYTES, finishFlush: constants.Z_SYNC_FLUSH }
  let crc = 0
  let size = 0
  return {
    blockBytes: GZIP_BLOCK_BYTES,
    async encode(block) {
      const isFirst = size === 0
      crc = crc32(block, crc)
      size += block.length
      const deflated = await deflate(block, options)
      return isFirst ? Buffer.concat([GZIP_HEADER, deflated]) : deflated
    },
    finish: () => Buffer.concat([size === 0 ? GZIP_HEADER : NOTHING, EMPTY_LAST_BLOCK, trailer(crc, size)]),
  }
}

function bgzfBlock(deflated: Uint8Array, content: Uint8Array): Buffer {
  const block = Buffer.concat([BGZF_HEAD, deflated, trailer(crc32(content), content.length)])
  block.writeUInt16LE(block.length - 1, BGZF_HEADER.length)
  return block
}

export function bgzfEncoder(level = DEFAULT_LEVEL): BlockEncoder {
  requireInteger('the BGZF level', level, 0, 9)
  return {
    blockBytes: BGZF_BLOCK_BYTES,
    encode: async (block) => bgzfBlock(await deflate(block, { level, chunkSize: BGZF_BLOCK_BYTES }), block),
    finish: () => bgzfBlock(EMPTY_LAST_BLOCK, NOTHING),
  }
}
