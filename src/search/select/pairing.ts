import { PolymericError } from '../../error.js'
import {
  Field,
  FIELD_COUNT,
  locationOf,
  NO_QUALITY,
  type RecordBatch,
  sliceBatch,
} from '../../format/batch.js'
import type { Reads } from './reads.js'

type Batches = AsyncIterable<RecordBatch>

/** Cuts a batch down to the bytes that some of its records use, so that a slice costs no more than its size. */
class Trimmer {
  #offsets = new Uint32Array(0)

  /** The result is lent until the next call. */
  slice(whole: RecordBatch, start: number, end: number): RecordBatch {
    if (end - start === whole.count) return whole
    const batch = sliceBatch(whole, start, end)
    const { offsets } = batch
    let low = batch.bytes.length
    let high = 0
    for (let row = 0; row < offsets.length; row += FIELD_COUNT) {
      const letters = offsets[row + Field.sequenceStart]!
      const length = offsets[row + Field.sequenceEnd]! - letters
      const stored = offsets[row + Field.qualityStart]!
      const qualities = stored === NO_QUALITY ? letters : stored
      low = Math.min(
        low,
        offsets[row + Field.rawStart]!,
        offsets[row + Field.titleStart]!,
        letters,
        qualities,
      )
      high = Math.max(high, offsets[row + Field.rawEnd]!, offsets[row + Field.titleEnd]!)
      high = Math.max(high, letters + length, qualities + length)
    }
    if (this.#offsets.length < offsets.length) this.#offsets = new Uint32Array(2 * offsets.length)
    const moved = this.#offsets.subarray(0, offsets.length)
    for (let at = 0; at < offsets.length; at++) {
      const offset = offsets[at]!
      moved[at] = at % FIELD_COUNT === Field.line || offset === NO_QUALITY ? offset : offset - low
    }
    return { ...batch, bytes: batch.bytes.subarray(low, high), offsets: moved }
  }
}

/** One file of mates, read a part of a batch at a time. */
class MateFile {
  readonly #batches: AsyncIterator<RecordBatch>
  readonly #trimmer = new Trimmer()
  #batch: RecordBatch | undefined
  #taken = 0

  constructor(batches: Batches) {
    this.#batches = batches[Symbol.asyncIterator]()
  }

  /** How many records are at hand, after reading on if there were none; 0 at the end. */
  async fill(): Promise<number> {
    while (this.#taken === (this.#batch?.count ?? 0)) {
      const next = await this.#batches.next()
      if (next.done) return 0
      this.#batch = next.value
      this.#taken = 0
    }
    return this.#batch!.count - this.#taken
  }

  take(count: number): RecordBatch {
    this.#taken += count
    return this.#trimmer.slice(this.#batch!, this.#taken - count, this.#taken)
  }

  async close(): Promise<void> {
    await this.#batches.return?.()
  }
}

const unpaired = (record: RecordBatch, cause: string): PolymericError =>
  new PolymericError('unpaired_record', `this record has no mate: ${cause}`, locationOf(record, 0))

export async function* singleReads(batches: Batches): AsyncGenerator<Reads> {
  for await (const batch of batches) if (batch.count > 0) yield { batches: [batch], unitSize: 1 }
}

/** Pairs the records of two inputs in step. `names` are theirs, for the error if one is longer. */
export async function* pairFiles(
  inputs: readonly [Batches, Batches],
  names: readonly string[],
): AsyncGenerator<Reads> {
  const [first, second] = [new MateFile(inputs[0]), new MateFile(inputs[1])]
  try {
    for (let pairs = 0; ;) {
      const atHand = [await first.fill(), await second.fill()] as const
      if (atHand[0] + atHand[1] === 0) return
      const count = Math.min(...atHand)
      if (count === 0) {
        const [longer, shorter] = atHand[0] > 0 ? [first, names[1]!] : [second, names[0]!]
        const records = `${pairs} record${pairs === 1 ? '' : 's'}`
        throw unpaired(
          longer.take(1),
          `the mate files differ in length, and ${shorter} ends after ${records}`,
        )
      }
      yield { batches: [first.take(count), second.take(count)], unitSize: 2 }
      pairs += count
    }
  } finally {
    await Promise.all([first.close(), second.close()])
  }
}

/** Pairs each record of an interleaved input with the next. */
export async function* pairNeighbours(batches: Batches): AsyncGenerator<Reads> {
  const trimmer = new Trimmer()
  let waiting: RecordBatch | undefined
  for await (const batch of batches) {
    if (batch.count === 0) continue
    const start = waiting ? 1 : 0
    if (waiting) yield { batches: [waiting, trimmer.slice(batch, 0, 1)], unitSize: 2 }
    const end = batch.count - ((batch.count - start) % 2)
    if (end > start) yield { batches: [sliceBatch(batch, start, end)], unitSize: 2 }
    const last = end < batch.count ? trimmer.slice(batch, end, batch.count) : undefined
    waiting = last && { ...last, bytes: new Uint8Array(last.bytes), offsets: last.offsets.slice() }
  }
  if (waiting) throw unpaired(waiting, 'interleaved input must hold an even number of records')
}
