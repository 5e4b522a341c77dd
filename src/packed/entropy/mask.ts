import { invalidArgument, requireInteger } from '../../error.js'
import type { Kernel } from '../../kernel/kernel.js'
import { type PackExports, packKernel } from '../../kernel/pack.js'
import { baseCodes, NOT_A_BASE } from '../../sequence/nucleotides.js'
import type { NucleicStrand } from '../../sequence/operations.js'
import { DEFAULT_K, MAX_K } from '../kmer/value.js'
import { lettersOf } from '../letters.js'
import { type Region, Regions } from '../regions.js'
import { entropyScale, logSteps, rotationClasses, wordSizes } from './words.js'

/** Windows that are scored at once: their sums stay in cache while every word size passes over them. */
const STRETCH = 4096

/**
 * What counts as low complexity.
 *
 * @category Packed sequences
 */
export interface LowComplexityOptions {
  /** The length of the window; by default 31. */
  readonly k?: number | undefined
  /** The largest word size, from 1 to 8; by default 6. */
  readonly entropyWordSize?: number | undefined
  /** A window whose `mask` entropy is at most this is low. From 0 to 1; by default 0.5. */
  readonly maxEntropy?: number | undefined
}

type Settings = Readonly<Record<keyof LowComplexityOptions, number>>

export function complexitySettings(options: LowComplexityOptions = {}): Settings {
  const { k = DEFAULT_K, entropyWordSize, maxEntropy = 0.5 } = options
  if (!(maxEntropy >= 0 && maxEntropy <= 1))
    throw invalidArgument(`maxEntropy must be from 0 to 1, not ${maxEntropy}`)
  return {
    k: requireInteger('k', k, 2, MAX_K),
    entropyWordSize: wordSizes(k, entropyWordSize).length,
    maxEntropy,
  }
}

/** The words of one size, counted in a window that slides. */
interface WordCounter {
  readonly size: number
  readonly scale: (sum: number) => number
  /** Of the kernel's `WordCounter`. */
  readonly address: number
}

/** The least sum of a low window: entropy falls as the sum rises. */
function lowSumOf(scale: WordCounter['scale'], maxEntropy: number): number {
  let [least, most] = [0, Number.MAX_SAFE_INTEGER]
  while (least < most) {
    const middle = least + Math.floor((most - least) / 2)
    if (scale(middle) <= maxEntropy) most = middle
    else least = middle + 1
  }
  return least
}

function layOutCounters(
  kernel: Kernel<PackExports>,
  { k, entropyWordSize, maxEntropy }: Settings,
): WordCounter[] {
  const steps = kernel.store(BigInt64Array.from(logSteps(k), BigInt))
  return wordSizes(k, entropyWordSize).map((size) => {
    const { classOf, sizes } = rotationClasses(size)
    const words = k - size + 1
    const scale = entropyScale(words, sizes.length)
    const counts = kernel.reserve(sizes.length * Uint32Array.BYTES_PER_ELEMENT)
    const fields = Uint32Array.of(0, 0, size, words, sizes.length, kernel.store(classOf), counts, steps)
    new Float64Array(fields.buffer)[0] = lowSumOf(scale, maxEntropy)
    return { size, scale, address: kernel.store(fields) }
  })
}

/** For each position, the least entropy of a window over it and the word size that gave it. */
export interface PositionScores {
  /** 0 for a letter that is no base; 1 where no window of bases covers the position. */
  readonly entropies: Float64Array
  /** The largest of those that tie; 0 where there is no window. */
  readonly wordSizes: Uint8Array
}

/** Finds low complexity in time that grows with the sequence alone, whatever the window. */
export class ComplexityScanner {
  readonly k: number
  private readonly kernel = packKernel()
  private readonly counters: readonly WordCounter[]
  private readonly recent: Uint16Array
  private readonly sums: BigInt64Array
  private readonly isLow: Uint8Array

  constructor(options?: LowComplexityOptions) {
    const { kernel } = this
    const settings = complexitySettings(options)
    const k = (this.k = settings.k)
    this.counters = layOutCounters(kernel, settings)
    // Each stretch starts its counts afresh, which costs one window.
    const windows = Math.max(STRETCH, 4 * k)
    const [recent, sums, isLow] = [
      kernel.reserve(2 * (windows + k)),
      kernel.reserve(8 * windows),
      kernel.reserve(windows),
    ]
    this.recent = kernel.view(Uint16Array, recent, windows + k - 1)
    this.sums = kernel.view(BigInt64Array, sums, windows)
    this.isLow = kernel.bytes(isLow, windows)
  }

  /** What a low window covers, and every letter that is no base. */
  lowRegions(letters: Uint8Array): Regions {
    const { k, isLow } = this
    const regions = new Regions()
    const markWindows = (start: number, windows: number): void => {
      isLow.fill(0, 0, windows)
      for (const counter of this.counters) this.slide(counter, windows)
      for (let window = 0; window < windows; window++) {
        if (isLow[window] === 1) regions.add(start + window, start + window + k)
      }
    }
    this.scan(letters, markWindows, (position) => regions.add(position, position + 1))
    return regions
  }

  scores(letters: Uint8Array): PositionScores {
    const entropies = new Float64Array(letters.length).fill(Infinity)
    const sizes = new Uint8Array(letters.length)
    const scoreWindows = (start: number, windows: number): void => {
      for (const counter of this.counters) {
        this.slide(counter, windows)
        for (let window = 0, at = start; window < windows; window++, at++) {
          const entropy = counter.scale(Number(this.sums[window]!))
          if (entropy <= entropies[at]!) [entropies[at], sizes[at]] = [entropy, counter.size]
        }
      }
    }
    this.scan(letters, scoreWindows, () => undefined)
    return spread(letters, this.k, { entropies, wordSizes: sizes })
  }

  private slide({ address }: WordCounter, windows: number): void {
    const { recent, sums, isLow } = this
    this.kernel.exports.slideWords(address, recent.byteOffset, windows, sums.byteOffset, isLow.byteOffset)
  }

  /** Walks the letters in order, and fills `recent` for each stretch of windows that hold only bases. */
  private scan(
    letters: Uint8Array,
    onWindows: (start: number, windows: number) => void,
    onOther: (position: number) => void,
  ): void {
    const { k, recent } = this
    const codes = baseCodes()
    for (let start = 0; start < letters.length;) {
      const most = Math.min(recent.length, letters.length - start)
      let count = 0
      for (let word = 0; count < most; count++) {
        const code = codes[letters[start + count]!]!
        if (code === NOT_A_BASE) break
        recent[count] = word = ((word << 2) | code) & 0xffff
      }
      if (count >= k) onWindows(start, count - k + 1)
      if (count < most) onOther(start + count)
      start += count === recent.length ? count - k + 1 : count + 1
    }
  }
}

/** From the score of the window that starts at each position to the least over the windows that cover it. */
function spread(letters: Uint8Array, k: number, windows: PositionScores): PositionScores {
  const entropies = new Float64Array(letters.length)
  const sizes = new Uint8Array(letters.length)
  const beats = (first: number, second: number): boolean =>
    (windows.entropies[first]! - windows.entropies[second]! ||
      windows.wordSizes[second]! - windows.wordSizes[first]!) < 0
  // The windows that may yet be the least, the best first.
  const queue = new Uint32Array(letters.length)
  for (let position = 0, head = 0, tail = 0; position < letters.length; position++) {
    while (tail > head && !beats(queue[tail - 1]!, position)) tail--
    queue[tail++] = position
    if (queue[head]! <= position - k) head++
    if (baseCodes()[letters[position]!] === NOT_A_BASE) continue
    entropies[position] = Math.min(windows.entropies[queue[head]!]!, 1)
    sizes[position] = windows.wordSizes[queue[head]!]!
  }
  return { entropies, wordSizes: sizes }
}

/** A scanner has a WebAssembly memory of its own, too dear to make for each read. */
let latest: { readonly key: string; readonly scanner: ComplexityScanner } | undefined

/**
 * The regions that `polymeric mask` masks: whatever a window of low entropy covers, every letter that is no base,
 * and the whole of a sequence shorter than the window. Case is ignored and U is T.
 *
 * @category Packed sequences
 */
export function findLowComplexity(
  sequence: NucleicStrand | string,
  options?: LowComplexityOptions,
): Region[] {
  const key = JSON.stringify(complexitySettings(options))
  if (latest?.key !== key) latest = { key, scanner: new ComplexityScanner(options) }
  const { scanner } = latest
  const letters = lettersOf(sequence)
  return [
    ...(letters.length < scanner.k ? new Regions().add(0, letters.length) : scanner.lowRegions(letters)),
  ]
}
