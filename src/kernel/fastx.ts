import binary from './generated/fastx.js'
import { defineKernel } from './kernel.js'

export interface FastxExports {
  readonly memory: WebAssembly.Memory
  scanAddress(): number
  scanFasta(): void
  scanFastq(): void
  holdsByte(start: number, end: number, byte: number): number
}

/** The places of the numbers in the kernel's `Scan`, which explains them. */
export const Scan = {
  start: 0,
  end: 1,
  rows: 2,
  joined: 3,
  isFinal: 4,
  maxRows: 5,
  maxTitle: 6,
  line: 7,
  repeated: 8,
  insideRecord: 9,
  insideLine: 10,
  mayCut: 11,
  count: 12,
  consumed: 13,
  fault: 14,
  expected: 15,
  found: 16,
} as const

export const SCAN_LENGTH = 17

export const FAULTS = [
  undefined,
  'noTitle',
  'titleTooLong',
  'controlByte',
  'titleInSequence',
  'fastqInFasta',
  'noSeparator',
  'qualityLength',
  'cutShort',
] as const

export type Fault = NonNullable<(typeof FAULTS)[number]>

export const createFastxKernel = /* @__PURE__ */ defineKernel<FastxExports>(binary)
