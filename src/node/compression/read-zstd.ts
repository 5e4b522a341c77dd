import { ZSTDDecoder } from 'zstddec/stream'
import { PolymericError } from '../../error.js'
import type { Chunks } from '../../format/bytes/chunks.js'
import { uint16At, uint32At } from '../../format/bytes/integers.js'
import { Lookahead } from '../../format/bytes/lookahead.js'
import { cutShort, damaged, trailingData } from '../../format/damage.js'
import { formatBytes } from '../../limits.js'
import { HAS_CHECKSUM, isSkippableFrame, isZstdFrame } from './signatures.js'

/** The most that the decoder accepts, as `zstd -d` does unless told otherwise. */
const MAX_WINDOW_BYTES = 2 ** 27

const IS_SINGLE_SEGMENT = 0b100000
const RUN_BLOCK = 1

/** The header's size, and how much earlier content the decoder must keep (RFC 8878, 3.1.1.1). */
function frameHeaderOf(bytes: Uint8Array): { headerBytes: number; windowBytes: number } {
  const descriptor = bytes[4]!
  const isSingle = (descriptor & IS_SINGLE_SEGMENT) !== 0
  const sizeAt = (isSingle ? 5 : 6) + [0, 1, 2, 4][descriptor & 3]!
  const headerBytes = sizeAt + [isSingle ? 1 : 0, 2, 4, 8][descriptor >> 6]!
  const windowBytes = isSingle
    ? bytes.subarray(sizeAt, headerBytes).reduceRight((size, byte) => 256 * size + byte, 0)
    : 2 ** (10 + (bytes[5]! >> 3)) * (1 + (bytes[5]! & 7) / 8)
  return { headerBytes, windowBytes }
}

/** Each frame's header, blocks and checksum, one at a time. */
async function* partsOf(input: Lookahead, file: string): AsyncGenerator<Uint8Array> {
  async function look(length: number): Promise<Uint8Array> {
    if (!(await input.fill(length))) throw cutShort('zstd', file)
    return input.bytes.subarray(0, length)
  }
  async function take(length: number): Promise<Uint8Array> {
    const bytes = await look(length)
    input.skip(length)
    return bytes
  }

  while (await input.fill(1)) {
    const start = await look(5)
    if (isSkippableFrame(start)) {
      let left = uint32At(await take(8), 4)
      while (left > 0) left -= (await take(Math.min(left, input.length || 1))).length
      continue
    }
    if (!isZstdFrame(start)) throw trailingData('zstd', file)
    const hasChecksum = (start[4]! & HAS_CHECKSUM) !== 0
    const header = await take(frameHeaderOf(start).headerBytes)
    const { windowBytes } = frameHeaderOf(header)
    if (windowBytes > MAX_WINDOW_BYTES) {
      const reason = `the zstd window is ${formatBytes(windowBytes)} and the limit is ${formatBytes(MAX_WINDOW_BYTES)}`
      throw new PolymericError('limit_exceeded', `${reason}; pipe the file through zstd -dc --long=31`, {
        file,
      })
    }
    yield header
    for (let isLast = false; !isLast;) {
      const head = await look(3)
      const block = uint16At(head, 0) | (head[2]! << 16)
      isLast = (block & 1) === 1
      yield await take(3 + (((block >> 1) & 3) === RUN_BLOCK ? 1 : block >> 3))
    }
    if (hasChecksum) yield await take(4)
  }
}

/**
 * The library pulls its input synchronously, and on an error it only tries the same input again. Given one part
 * of a frame at a time it needs one step for each, so a step that pulls nothing shows that the last one failed.
 */
export async function* readZstd(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const input = new Lookahead(chunks)
  const decoder = new ZSTDDecoder()
  const queue: Uint8Array[] = []
  const steps = decoder.decodeStreaming(
    (function* () {
      while (queue.length > 0) yield queue.pop()!
    })(),
  )
  /** With no input left, a step frees the decoder's memory. False unless it stood at the end of a frame. */
  function end(): boolean {
    try {
      return steps.next().done === true
    } catch {
      return false
    }
  }
  const failure = (): Error => damaged('zstd', file, 'a block cannot be decoded, or its checksum differs')

  try {
    await decoder.init()
    for await (const part of partsOf(input, file)) {
      queue.push(part)
      const step = steps.next()
      if (step.done || queue.pop()) throw failure()
      if (step.value.length > 0) yield step.value
    }
    if (!end()) throw failure()
  } finally {
    end()
    await input.close()
  }
}
