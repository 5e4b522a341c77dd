import { withTableKernel } from '../../kernel/table.js'
import type { Spectrum } from './file/layout.js'

/** Nearly every count is below this, and is tallied in an array; the rest go to a map. */
const DENSE_COUNTS = 4096

/** Builds a spectrum from counts, or from other spectra. */
export class SpectrumTally {
  readonly #dense = new Float64Array(DENSE_COUNTS)
  readonly #sparse = new Map<number, number>()

  add(counts: Float64Array): void {
    withTableKernel((kernel) => {
      // Most counts are 1, and the kernel skips those eight at a time.
      const address = kernel.store(counts)
      const repeated = kernel.view(Float64Array, address, kernel.exports.keepRepeated(address, counts.length))
      const dense = this.#dense
      dense[1]! += counts.length - repeated.length
      for (let index = 0; index < repeated.length; index++) {
        const count = repeated[index]!
        if (count < DENSE_COUNTS) dense[count | 0]!++
        else this.#addSparse(count, 1)
      }
    })
  }

  addSpectrum(spectrum: Spectrum): void {
    for (const [count, distinct] of spectrum) {
      if (count < DENSE_COUNTS) this.#dense[count]! += distinct
      else this.#addSparse(count, distinct)
    }
  }

  toSpectrum(): Spectrum {
    const spectrum: [number, number][] = []
    this.#dense.forEach((distinct, count) => {
      if (distinct > 0) spectrum.push([count, distinct])
    })
    return spectrum.concat([...this.#sparse].sort(([a], [b]) => a - b))
  }

  #addSparse(count: number, distinct: number): void {
    this.#sparse.set(count, (this.#sparse.get(count) ?? 0) + distinct)
  }
}
