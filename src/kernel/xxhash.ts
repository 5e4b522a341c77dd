import binary from './generated/xxhash.js'
import { defineKernel } from './kernel.js'

export interface XxhashExports {
  /** The low 32 bits of XXH64 with seed 0. */
  checksum(address: number, length: number): number
}

export const createXxhashKernel = /* @__PURE__ */ defineKernel<XxhashExports>(binary)
