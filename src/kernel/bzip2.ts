import binary from './generated/bzip2.js'
import { defineKernel } from './kernel.js'

/** What `readBlock` found. */
export const Found = { block: 0, streamEnd: 1, inputEnd: 2, damage: 3 } as const

export interface Bzip2Exports {
  /** `cells` is a region of four bytes for each byte of a block. */
  beginStream(cells: number, blockBytes: number): void
  /** Reads a block, or the end of the stream, from `skippedBits` into the input. */
  readBlock(input: number, length: number, skippedBits: number): (typeof Found)[keyof typeof Found]
  /** How far into its input `readBlock` came. */
  bitPosition(): number
  /** Writes more of the block's content, and gives its length: 0 when there is no more. */
  unpack(output: number, room: number): number
  /** Whether all that was unpacked has the checksum that the block states. */
  isBlockSound(): number
}

export const createBzip2Kernel = /* @__PURE__ */ defineKernel<Bzip2Exports>(binary)
