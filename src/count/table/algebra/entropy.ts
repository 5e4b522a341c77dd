import type { TableKernel } from '../../../kernel/table.js'
import {
  entropyScale,
  LOG_UNIT,
  logSteps,
  rotationClasses,
  wordSizes,
} from '../../../packed/entropy/words.js'
import type { Columns } from '../columns.js'

/** No sum over the words of 64 bases comes near this, on either side of 0. */
const SUM_BOUND = 1024 / LOG_UNIT

/** The least sum that scores no more than the threshold. The score only falls as the sum grows. */
function limitFor(score: (sum: number) => number, threshold: number): number {
  let [passing, failing] = [-SUM_BOUND, SUM_BOUND]
  for (let middle = 0; middle > passing && middle < failing; middle = (passing + failing) / 2) {
    if (score(middle) > threshold) passing = middle
    else failing = middle
  }
  return failing
}

/**
 * Gives a function that sets the count to 0 for each k-mer whose `wordEntropy('filter', …)` is not above the threshold.
 * It takes the same sums, in the kernel and straight from the keys.
 */
export function entropyDropper(
  kernel: TableKernel,
  k: number,
  threshold: number,
  wordSize: number | undefined,
): (columns: Columns, start: number, end: number) => void {
  const steps = kernel.store(logSteps(k))
  const tables = wordSizes(k, wordSize).map((size) => {
    const { classOf, sizes } = rotationClasses(size)
    const credits = Float64Array.from(sizes, (members) => Math.log(members) / LOG_UNIT)
    const fields = [
      size,
      sizes.length,
      kernel.store(classOf),
      kernel.store(credits),
      kernel.reserve(sizes.length),
    ]
    const words = kernel.reserve(8 + 4 * fields.length)
    kernel.view(Float64Array, words, 1)[0] = limitFor(entropyScale(k - size + 1, classOf.length), threshold)
    kernel.view(Uint32Array, words + 8, fields.length).set(fields)
    return words
  })
  return (columns, start, end) => {
    for (const words of tables) kernel.exports.dropLowEntropy(columns.address, start, end, k, steps, words)
  }
}
