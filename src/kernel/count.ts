import binary from './generated/count.js'
import { defineKernel, type Kernel } from './kernel.js'

/** `assembly/count` documents each function. */
export interface CountExports {
  setShape(k: number, letterBits: number, isCanonical: boolean, hasExtensions: boolean): void
  addLetter(letter: number, code: number): void

  setStage(pages: number, owners: number, segment: number, bytes: number): void
  seal(): void

  setReading(viaSuperkmers: boolean, leastQualityLetter: number): void
  setCounters(counts: number, extensions: number): void
  addRecords(bytes: number, rows: number, count: number, continues: boolean, unfinished: boolean): void
  drainCounters(): void

  readonly mergedWindows: { readonly value: number }
  mergeSuperkmers(superkmers: number, count: number, weights: number, slots: number, slotBits: number): number
  setKmerIndex(slots: number, slotBits: number, entries: number, capacity: number): void
  combineSuperkmers(superkmers: number, count: number, weights: number, addsUp: boolean): void
  stageEntries(): number

  sortTallies(start: number, end: number, scratch: number): void
  splitTallies(start: number, end: number, sharedBits: number): void
  setColumns(columns: number, capacity: number): void
  setCountRange(least: number, most: number): void
  sumTallies(start: number, end: number, slice: number): number
  closeSlice(slice: number): void
  takeRows(): number
  spectrumAddress(): number

  stageMirrored(columns: number, length: number): void
}

export type CountKernel = Kernel<CountExports>

/** The 64-bit counters at `spectrumAddress`. */
export const SPECTRUM_LENGTH = 4096

/** The least k that has minimizers to speak of. */
export const MIN_SUPERKMER_K = 9

/** The most k-mers that one super-k-mer holds. */
export const MAX_SUPERKMER_WINDOWS = 25

/** The most k-mers that are added to an index's entries at once. */
export const MAX_ADDED = 32 * MAX_SUPERKMER_WINDOWS

/** The most entries that an index can number. */
export const MAX_INDEXED = 2 ** 25

export const createCountKernel: (host: {
  takeSegment: (items: number, offsets: number) => void
  noteLargeCount: (count: number) => void
}) => CountKernel = /* @__PURE__ */ defineKernel<CountExports>(binary)
