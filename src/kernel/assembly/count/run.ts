// Records become runs of letter codes, short enough for the L1 cache, with a void between records.
// A run's first and last codes only flank its windows, so consecutive runs share k + 1 codes.

import { NO_QUALITY, rowAt } from '../common/batch'
import { CODE_OF_LETTER, k, letterBits, VOID } from './shape'
import { cutSuperkmers, RUN_LENGTH, RUN_PADDING } from './superkmers'
import { countWindows } from './windows'

const CODES = memory.data(RUN_LENGTH + RUN_PADDING, 16)

// By a letter's low four bits: the base that has them, in lower case, and its code.
const BASE_BY_NIBBLE = memory.data<u8>([0, 0x61, 0, 0x63, 0x74, 0x75, 0, 0x67, 0, 0, 0, 0, 0, 0, 0, 0], 16)
const CODE_BY_NIBBLE = memory.data<u8>([0, 0, 0, 1, 3, 3, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0], 16)

let length: u32 = 0
let viaSuperkmers: bool = false
let leastQuality: u8 = 0

export function setReading(superkmers: bool, leastQualityLetter: u8): void {
  viaSuperkmers = superkmers
  leastQuality = leastQualityLetter
}

function encodeBases(letters: usize, count: u32, codes: usize): void {
  const bases = v128.load(BASE_BY_NIBBLE)
  const baseCodes = v128.load(CODE_BY_NIBBLE)
  for (let done: u32 = 0; done < count; done += 16) {
    const lower = v128.or(v128.load(letters + done), i8x16.splat(0x20))
    const nibbles = v128.and(lower, i8x16.splat(0x0f))
    const voids = v128.andnot(i8x16.splat(VOID), i8x16.eq(i8x16.swizzle(bases, nibbles), lower))
    v128.store(codes + done, v128.or(i8x16.swizzle(baseCodes, nibbles), voids))
  }
}

function encodeResidues(letters: usize, count: u32, codes: usize): void {
  for (let done: u32 = 0; done < count; done++) {
    store<u8>(codes + done, load<u8>(CODE_OF_LETTER + load<u8>(letters + done)))
  }
}

function voidPoorLetters(quality: usize, count: u32, codes: usize): void {
  const least = i8x16.splat(leastQuality)
  for (let done: u32 = 0; done < count; done += 16) {
    const voids = v128.and(i8x16.lt_u(v128.load(quality + done), least), i8x16.splat(VOID))
    v128.store(codes + done, v128.or(v128.load(codes + done), voids))
  }
}

function flush(): void {
  const shared = <u32>k + 1
  if (length <= shared) return
  if (viaSuperkmers) cutSuperkmers(CODES, length)
  else countWindows(CODES, length)
  memory.copy(CODES, CODES + length - shared, shared)
  length = shared
}

function addVoid(): void {
  if (length == RUN_LENGTH) flush()
  store<u8>(CODES + length++, VOID)
}

function addLetters(letters: usize, quality: usize, count: u32): void {
  for (let done: u32 = 0; done < count; ) {
    if (length == RUN_LENGTH) flush()
    const step = min(count - done, RUN_LENGTH - length)
    if (letterBits == 2) encodeBases(letters + done, step, CODES + length)
    else encodeResidues(letters + done, step, CODES + length)
    if (quality != 0) voidPoorLetters(quality + done, step, CODES + length)
    length += step
    done += step
  }
}

/** A piece of a long record that `continues` starts with the k + 1 letters that ended the piece before. */
export function addRecords(bytes: usize, rows: usize, count: u32, continues: bool, unfinished: bool): void {
  length = 0
  for (let index: u32 = 0; index < count; index++) {
    const row = rowAt(rows, index)
    const checksQuality = leastQuality != 0 && row.qualityStart != NO_QUALITY
    if (index > 0 || !continues) addVoid()
    addLetters(bytes + row.sequenceStart, checksQuality ? bytes + row.qualityStart : 0, row.sequenceEnd - row.sequenceStart)
  }
  if (!unfinished) addVoid()
  flush()
}
