import { startsWith } from '../../format/bytes/chunks.js'
import { uint32At } from '../../format/bytes/integers.js'

/** Enough for the longest, that of bzip2. */
export const SIGNATURE_BYTES = 10

/** The marks of a block and of a stream's end. */
const BZIP2_MARKS = [
  [0x31, 0x41, 0x59, 0x26, 0x53, 0x59],
  [0x17, 0x72, 0x45, 0x38, 0x50, 0x90],
]

/** `BZh` and a digit could begin a list of ids, so what follows must be a mark, as far as it is there. */
export const isBzip2 = (head: Uint8Array): boolean =>
  startsWith(head, [0x42, 0x5a, 0x68]) &&
  head[3]! > 0x30 &&
  head[3]! <= 0x39 &&
  BZIP2_MARKS.some((mark) => startsWith(head.subarray(4), mark.slice(0, head.length - 4)))

export const isXz = (head: Uint8Array): boolean => startsWith(head, [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0])

export const isZstdFrame = (head: Uint8Array): boolean => uint32At(head, 0) === 0xfd2fb528

/** A zstd frame of another program's notes. Those of `pzstd` come first in its files. */
export const isSkippableFrame = (head: Uint8Array): boolean => uint32At(head, 0) >>> 4 === 0x184d2a5

/** In the byte that follows a zstd frame's signature. */
export const HAS_CHECKSUM = 0b100
