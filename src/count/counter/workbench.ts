import { type CountKernel, createCountKernel } from '../../kernel/count.js'
import { KEY_ALPHABETS, keyWords, type TableShape } from '../shape.js'
import { BUCKETS, type Segment, type Storage } from './segments.js'
import type { CounterSizes } from './settings.js'

/** One thread's kernel, with its stage and the storage that full stages go to. The stages of a count share it. */
export class Workbench {
  readonly kernel: CountKernel
  readonly tallyBytes: number
  readonly superkmerBytes: number
  /** For each count too large for the kernel's spectrum, the k-mers that have it. */
  readonly largeCounts = new Map<number, number>()
  /** What is left for a stage to work in. */
  readonly workBytes: number
  #segments: Segment[] = []

  constructor(
    readonly shape: TableShape,
    sizes: CounterSizes,
    public storage: Storage,
  ) {
    this.kernel = createCountKernel({
      takeSegment: (items, offsetsAddress) => {
        const offsets = this.kernel.view(Uint32Array, offsetsAddress, BUCKETS + 1)
        this.#segments.push(this.storage.keep(this.kernel.bytes(items, offsets[BUCKETS]!), offsets))
      },
      noteLargeCount: (count) => void this.largeCounts.set(count, (this.largeCounts.get(count) ?? 0) + 1),
    })
    const { letters, bits } = KEY_ALPHABETS[shape.alphabet]
    this.kernel.exports.setShape(shape.k, bits, shape.strand === 'canonical', shape.extensions)
    for (let code = 0; code < letters.length; code++)
      this.kernel.exports.addLetter(letters.charCodeAt(code), code)

    this.tallyBytes = 8 * keyWords(shape)
    this.superkmerBytes = this.tallyBytes + 8
    this.workBytes = sizes.workBytes
    const { kernel } = this
    const bytes = sizes.segmentBytes
    kernel.exports.setStage(kernel.reserve(bytes), kernel.reserve(bytes / 16), kernel.reserve(bytes), bytes)
  }

  /** All that was staged since the last call. */
  takeSegments(): Segment[] {
    this.kernel.exports.seal()
    return this.#segments.splice(0)
  }
}
