import binary from './generated/search.js'
import { defineKernel } from './kernel.js'

/** The functions of `assembly/search/`, which says what each does. */
export interface SearchExports {
  configure(patterns: number, positions: number, caseSensitive: boolean): void
  useStream(letters: number, classes: number, packed: number, bounds: number): void
  gather(bytes: number, sources: number, records: number): void
  classifyStream(): void
  markInto(marks: number): void
  listInto(rows: number, capacity: number, from: number, to: number): void
  scanSeeds(
    stride: number,
    multiplier: number,
    prefixes: number,
    sieve: number,
    sieveShift: number,
    buckets: number,
    bucketShift: number,
    seeds: number,
    from: number,
    to: number,
  ): void
  sweep(patterns: number, count: number): void
  mirror(packed: number, length: number, spare: number): void
  hashAt(position: number, length: number): number
  hashEvery(position: number, step: number, count: number, length: number, hashes: number): void
  hashListed(positions: number, origin: number, count: number, length: number, hashes: number): void
  siftEvery(
    position: number,
    stride: number,
    count: number,
    length: number,
    words: number,
    shift: number,
    absent: number,
  ): void
  nextPassed(absent: number, sample: number): number
  endOfBases(from: number, to: number): number
  reportRun(pattern: number, start: number, length: number, id: number, step: number, hits: number): void
  hitCount(): number
  settle(count: number, spare: number, from: number, to: number): number
}

export const createSearchKernel = /* @__PURE__ */ defineKernel<SearchExports>(binary)
