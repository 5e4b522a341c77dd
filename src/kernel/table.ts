import binary from './generated/table.js'
import { defineKernel, type Kernel } from './kernel.js'

/** Every `columns` is the address of a `Columns`; `assembly/table` documents each function. */
export interface TableExports {
  checksum(start: number, length: number): bigint
  encodeBlock(columns: number, start: number, length: number, block: number, tally: number): number
  isBlockIntact(block: number, byteLength: number): number
  decodeBlock(
    block: number,
    byteLength: number,
    hasExtensions: boolean,
    columns: number,
    start: number,
  ): number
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
