import binary from './generated/table.js'
import { defineKernel, type Kernel } from './kernel.js'

/** Every `columns` is the address of a `Columns`; `assembly/table` documents each function. */
export interface TableExports {
  checksum(start: number, length: number): bigint
  encodeBlock(columns: number, start: number, length: number, block: number, tally: number): number
  decodeBlock(
    block: number,
    byteLength: number,
    hasExtensions: boolean,
    columns: number,
    start: number,
  ): number
  keepEntries(
    columns: number,
    holders: number,
    start: number,
    end: number,
    output: number,
    leastHolders: number,
    mostHolders: number,
    minCount: number,
    maxCount: number,
  ): number
  mergeRuns(
    columns: number,
    holders: number,
    a: number,
    aEnd: number,
    b: number,
    bEnd: number,
    output: number,
    keepsLeast: boolean,
  ): number
  countShared(columns: number, a: number, aEnd: number, b: number, bEnd: number): number
  collectWindows(
    letters: number,
    length: number,
    codes: number,
    k: number,
    letterBits: number,
    isCanonical: boolean,
    columns: number,
    at: number,
    positions: number,
    origin: number,
  ): number
  assignSlices(keys: number, length: number, keyBits: number, groups: number): void
  rankKeys(
    keys: number,
    length: number,
    keyBytes: number,
    sorted: number,
    sortedLength: number,
    ranks: number,
  ): void
  groupKeys(
    keys: number,
    origins: number,
    length: number,
    keyBytes: number,
    groups: number,
    groupCount: number,
    bounds: number,
    groupedKeys: number,
    groupedOrigins: number,
  ): void
  findInBlock(
    keys: number,
    origins: number,
    length: number,
    block: number,
    entries: number,
    counts: number,
    ranks: number,
  ): void
  keepRepeated(counts: number, length: number): number
  dropLowEntropy(columns: number, start: number, end: number, k: number, steps: number, words: number): void
  reverseKeys(columns: number, length: number, k: number, letterBits: number): void
  renderText(
    columns: number,
    length: number,
    k: number,
    letters: number,
    template: number,
    output: number,
  ): number
}

export type TableKernel = Kernel<TableExports>

export const createTableKernel = /* @__PURE__ */ defineKernel<TableExports>(binary)

let shared: TableKernel | undefined

/** Lends an instance for work that ends before it returns, so that a small job costs no memory of its own. */
export function withTableKernel<T>(work: (kernel: TableKernel) => T): T {
  const kernel = (shared ??= createTableKernel())
  return kernel.scoped(() => work(kernel))
}

/** XXH64 with seed 0. */
export const checksumOf = (bytes: Uint8Array): bigint =>
  withTableKernel((kernel) => BigInt.asUintN(64, kernel.exports.checksum(kernel.store(bytes), bytes.length)))
