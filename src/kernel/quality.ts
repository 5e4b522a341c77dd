import binary from './generated/quality.js'
import { defineKernel } from './kernel.js'

export interface QualityExports {
  readonly sumLetters: (start: number, length: number) => number
  readonly sumErrors: (start: number, length: number, pairs: number) => number
}

export const qualityKernel = /* @__PURE__ */ defineKernel<QualityExports>(binary)
