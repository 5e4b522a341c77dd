import binary from './generated/pack.js'
import { defineKernel } from './kernel.js'

/** See `assembly/pack/index.ts`. */
export interface PackExports {
  readonly lookUp: (
    source: number,
    target: number,
    length: number,
    table: number,
    firstRow: number,
    endRow: number,
    absent: number,
  ) => number
  readonly pack: (source: number, target: number, count: number, bits: number) => void
  readonly unpack: (source: number, target: number, count: number, bits: number) => void
  readonly dropBits: (start: number, length: number, bits: number) => void
  readonly reverseBytes: (source: number, target: number, length: number) => void
  readonly swapNibbles: (start: number, length: number, table: number) => void
  readonly readCodons: (source: number, target: number, codons: number, table: number) => void
  readonly slideWords: (counter: number, recent: number, windows: number, sums: number, isLow: number) => void
}

export const packKernel = /* @__PURE__ */ defineKernel<PackExports>(binary)
