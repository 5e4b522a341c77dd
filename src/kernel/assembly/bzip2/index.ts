// A bzip2 decoder, one block at a time. `kernel/bzip2.ts` says how to drive it.
import { isPastEnd, openBits, readBits } from './bits'
import { BYTE_COUNTS, readTransform } from './block'

export { heapBase } from '../common/heap'
export { bitPosition } from './bits'

enum Found {
  Block,
  StreamEnd,
  InputEnd,
  Damage,
}

const BLOCK_MARK: u64 = 0x314159265359
const END_MARK: u64 = 0x177245385090

/** Four equal bytes are followed by a count of further copies. */
const RUN_START: u32 = 4
const MAX_COPIES: usize = 255

const CRC_POLYNOMIAL: u32 = 0x04c11db7
const CRC_TABLE = memory.data(4 * 256, 16)

let cells: usize = 0
let capacity: u32 = 0
let streamCrc: u32 = 0
let statedCrc: u32 = 0

// Where `unpack` stopped.
let blockCrc: u32 = 0
let cursor: u32 = 0
let cellsLeft: u32 = 0
let lastByte: u32 = 0
let runLength: u32 = 0

export function beginStream(cellsAddress: usize, blockBytes: u32): void {
  cells = cellsAddress
  capacity = blockBytes
  streamCrc = 0
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte << 24
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >> 31 ? CRC_POLYNOMIAL : 0)
    store<u32>(CRC_TABLE + 4 * byte, crc)
  }
}

export function readBlock(input: usize, length: u32, skippedBits: u32): Found {
  openBits(input, length, skippedBits)
  const found = readMarkedBlock()
  return isPastEnd() ? Found.InputEnd : found
}

function readMarkedBlock(): Found {
  const mark = (u64(readBits(24)) << 24) | readBits(24)
  statedCrc = (readBits(16) << 16) | readBits(16)
  if (mark === END_MARK) return statedCrc === streamCrc ? Found.StreamEnd : Found.Damage
  // No bzip2 since 1999 has set the first bit, which marks a randomised block.
  if (mark !== BLOCK_MARK || readBits(1) === 1) return Found.Damage
  const origin = readBits(24)
  cellsLeft = readTransform(cells, capacity)
  if (origin >= cellsLeft) return Found.Damage
  linkCells()
  streamCrc = rotl(streamCrc, 1) ^ statedCrc
  cursor = load<u32>(cells + 4 * origin) >> 8
  blockCrc = ~0
  runLength = 0
  return Found.Block
}

/** Inverts the transform: above its byte, each cell gets the index of the cell that comes next in the text. */
function linkCells(): void {
  let below: u32 = 0
  for (let counter = BYTE_COUNTS; counter < BYTE_COUNTS + 4 * 256; counter += 4) {
    const count = load<u32>(counter)
    store<u32>(counter, below)
    below += count
  }
  for (let index: u32 = 0; index < cellsLeft; index++) {
    const counter = BYTE_COUNTS + 4 * usize(load<u8>(cells + 4 * index))
    const rank = load<u32>(counter)
    store<u32>(counter, rank + 1)
    store<u32>(cells + 4 * rank, load<u32>(cells + 4 * rank) | (index << 8))
  }
}

export function unpack(output: usize, room: usize): usize {
  let to = output
  let crc = blockCrc
  for (; cellsLeft > 0 && to + MAX_COPIES <= output + room; cellsLeft--) {
    const cell = load<u32>(cells + 4 * cursor)
    const byte = cell & 0xff
    cursor = cell >> 8
    let copies: u32 = 1
    if (runLength === RUN_START) {
      copies = byte
      runLength = 0
    } else {
      runLength = byte === lastByte ? runLength + 1 : 1
      lastByte = byte
    }
    for (; copies > 0; copies--) {
      store<u8>(to++, lastByte)
      crc = (crc << 8) ^ load<u32>(CRC_TABLE + 4 * ((crc >> 24) ^ lastByte))
    }
  }
  blockCrc = crc
  return to - output
}

export function isBlockSound(): bool {
  return ~blockCrc === statedCrc
}
