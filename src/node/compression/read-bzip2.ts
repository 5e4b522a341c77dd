import type { Chunks } from '../../format/bytes/chunks.js'
import { Lookahead } from '../../format/bytes/lookahead.js'
import { cutShort, damaged, trailingData } from '../../format/damage.js'
import { createBzip2Kernel, Found } from '../../kernel/bzip2.js'
import { isBzip2 } from './signatures.js'

/** A stream's fourth byte is a digit: its blocks hold that many times this. */
const BYTES_PER_LEVEL = 100_000
const MAX_BLOCK_BYTES = 9 * BYTES_PER_LEVEL

/** A block's size is stated nowhere. This is above the most that it can take, at 20 bits a byte. */
const INPUT_BYTES = 3 * MAX_BLOCK_BYTES
const OUTPUT_BYTES = 2 ** 19
const HEADER_BYTES = 4

/** Reads every stream of a bzip2 file: pbzip2 writes one for each block. */
export async function* readBzip2(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const input = new Lookahead(chunks)
  const kernel = createBzip2Kernel()
  const { exports } = kernel
  const cells = kernel.reserve(4 * MAX_BLOCK_BYTES)
  const packed = kernel.reserve(INPUT_BYTES)
  const output = kernel.reserve(OUTPUT_BYTES)
  // The kernel's copy of the input still holds these bytes, from this address on.
  let [address, length] = [packed, 0]

  function skip(count: number): void {
    input.skip(count)
    address += count
    length = Math.max(length - count, 0)
  }

  async function readBlock(skippedBits: number): Promise<number> {
    const found = length > 0 ? exports.readBlock(address, length, skippedBits) : Found.inputEnd
    if (found !== Found.inputEnd) return found
    await input.fill(INPUT_BYTES)
    ;[address, length] = [packed, Math.min(input.length, INPUT_BYTES)]
    kernel.bytes(packed, length).set(input.bytes.subarray(0, length))
    return exports.readBlock(address, length, skippedBits)
  }

  try {
    while (await input.fill(1)) {
      if (!(await input.fill(HEADER_BYTES)) || !isBzip2(input.bytes)) throw trailingData('bzip2', file)
      exports.beginStream(cells, (input.bytes[3]! - 0x30) * BYTES_PER_LEVEL)
      skip(HEADER_BYTES)
      let found = await readBlock(0)
      while (found === Found.block) {
        for (let size; (size = exports.unpack(output, OUTPUT_BYTES)) > 0;) yield kernel.bytes(output, size)
        if (!exports.isBlockSound()) throw damaged('bzip2', file, 'a checksum differs')
        skip(exports.bitPosition() >> 3)
        found = await readBlock(exports.bitPosition() & 7)
      }
      if (found === Found.inputEnd) throw cutShort('bzip2', file)
      if (found === Found.damage) throw damaged('bzip2', file, 'a block cannot be decoded')
      skip(Math.ceil(exports.bitPosition() / 8))
    }
  } finally {
    await input.close()
  }
}
