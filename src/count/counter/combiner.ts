import { MAX_ADDED, MAX_INDEXED, MAX_SUPERKMER_WINDOWS } from '../../kernel/count.js'
import type { BucketReader } from './segments.js'
import type { Workbench } from './workbench.js'

/** An index forgets an entry when another takes its slot; with this many slots for each, few are forgotten. */
const SLOTS_PER_ENTRY = 4
const SLOT_BYTES = 4
const WEIGHT_BYTES = 4

/** Past this share of distinct k-mers, as in one genome, sorting the few repeats costs less than finding them. */
const MOSTLY_DISTINCT = 0.7

/** Every so many buckets are searched for repeats regardless, to see whether that still holds. */
const SAMPLING_PERIOD = 32

/** Super-k-mers in one call of the kernel. An engine swaps in optimised code only between calls. */
const STRIDE = 2048

/** The second stage of a count: it turns buckets of super-k-mers into tallies, with repeats added up. */
export class Combiner {
  readonly #bench: Workbench
  #buckets = 0
  /** Of the windows left once equal super-k-mers are merged, the share that are distinct k-mers. */
  #distinctShare = 0.5

  constructor(bench: Workbench) {
    this.#bench = bench
  }

  combine(bucket: BucketReader): void {
    const { kernel, superkmerBytes, workBytes } = this.#bench
    const total = bucket.remaining / superkmerBytes
    if (total === 0) return
    const addsUp = this.#buckets++ % SAMPLING_PERIOD === 0 || this.#distinctShare < MOSTLY_DISTINCT
    const perLoad = Math.min(
      total,
      Math.floor(workBytes / 4 / (superkmerBytes + WEIGHT_BYTES + 2 * SLOT_BYTES)),
    )

    kernel.scoped(() => {
      const slotBits = Math.floor(Math.log2(2 * perLoad))
      const slots = kernel.reserve(SLOT_BYTES * 2 ** slotBits)
      const weights = kernel.reserve(perLoad * WEIGHT_BYTES)
      const superkmers = kernel.reserve(perLoad * superkmerBytes)
      let windows = 0
      while (bucket.remaining > 0) {
        const count = Math.min(perLoad, bucket.remaining / superkmerBytes)
        bucket.fill(kernel.bytes(superkmers, count * superkmerBytes))
        const distinct = kernel.exports.mergeSuperkmers(superkmers, count, weights, slots, slotBits)
        const loadWindows = kernel.exports.mergedWindows.value
        if (addsUp && windows === 0) this.#makeIndex((loadWindows * total) / count, total)
        windows += loadWindows
        for (let done = 0; done < distinct; done += STRIDE) {
          const length = Math.min(STRIDE, distinct - done)
          kernel.exports.combineSuperkmers(
            superkmers + done * superkmerBytes,
            length,
            weights + done * WEIGHT_BYTES,
            addsUp,
          )
        }
      }
      const share = kernel.exports.stageEntries() / windows
      if (addsUp) this.#distinctShare += (share - this.#distinctShare) / 4
    })
  }

  #makeIndex(windows: number, superkmers: number): void {
    const { kernel, superkmerBytes: entryBytes, workBytes } = this.#bench
    const room = (0.75 * workBytes) / (entryBytes + SLOTS_PER_ENTRY * SLOT_BYTES)
    const capacity =
      Math.floor(Math.min(superkmers * MAX_SUPERKMER_WINDOWS, room, MAX_INDEXED - MAX_ADDED)) + MAX_ADDED
    const expected = Math.min(1.5 * windows * this.#distinctShare + 1, capacity)
    const slotBits = Math.floor(Math.log2(SLOTS_PER_ENTRY * expected))
    const slots = kernel.reserve(SLOT_BYTES * 2 ** slotBits)
    kernel.exports.setKmerIndex(slots, slotBits, kernel.reserve(capacity * entryBytes), capacity)
  }
}
