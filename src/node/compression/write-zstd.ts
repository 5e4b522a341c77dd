import { requireInteger } from '../../error.js'
import { checksumOf } from '../../kernel/table.js'
import type { BlockEncoder } from './block-sink.js'
import { HAS_CHECKSUM } from './signatures.js'

const DEFAULT_LEVEL = 3

/** The compressor takes whole buffers only, so each block is a frame. This is the default level's window. */
const FRAME_BYTES = 2 ** 21

const DESCRIPTOR_OFFSET = 4

async function loadCompressor(): Promise<(bytes: Uint8Array, level: number) => Uint8Array> {
  const { compress, init } = await import('@bokuweb/zstd-wasm')
  await init()
  return compress
}

/** A second `init` would swap the library's memory under those who use it. */
let compressor: ReturnType<typeof loadCompressor> | undefined

export async function zstdEncoder(level = DEFAULT_LEVEL): Promise<BlockEncoder> {
  requireInteger('the zstd level', level, 1, 19)
  const compress = await (compressor ??= loadCompressor())
  let isEmpty = true

  // The library cannot be asked for a checksum, without which damage would pass unseen.
  function checkedFrame(content: Uint8Array): Buffer {
    const frame = Buffer.concat([compress(content, level), Buffer.alloc(4)])
    frame[DESCRIPTOR_OFFSET]! |= HAS_CHECKSUM
    // The low half of XXH64, which tables use too.
    frame.writeUInt32LE(Number(BigInt.asUintN(32, checksumOf(content))), frame.length - 4)
    isEmpty = false
    return frame
  }

  return {
    blockBytes: FRAME_BYTES,
    encode: (block) => Promise.resolve(checkedFrame(block)),
    finish: () => (isEmpty ? checkedFrame(new Uint8Array(0)) : new Uint8Array(0)),
  }
}
