// The table of patterns, which `search/match/patterns.ts` describes.

import { defineClasses } from './letters'

export const LITERAL: u32 = 2
export const INDELS: u32 = 4
export const AT_START: u32 = 8
export const AT_END: u32 = 16

@unmanaged
export class Pattern {
  offset: u32
  length: u32
  errors: u32
  traits: u32
  query: u32
}

let patterns: usize = 0
let positions: usize = 0

export function configure(patternsAt: usize, positionsAt: usize, caseSensitive: bool): void {
  patterns = patternsAt
  positions = positionsAt
  defineClasses(caseSensitive)
}

export function patternAt(id: u32): Pattern {
  return changetype<Pattern>(patterns + id * offsetof<Pattern>())
}

export function positionsOf(pattern: Pattern): usize {
  return positions + pattern.offset
}
