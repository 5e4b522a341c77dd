// Finds the records of FASTA and FASTQ text, 16 bytes at a time.

import { scan } from './state'

export { heapBase } from '../common/heap'
export { scanFasta } from './fasta'
export { scanFastq } from './fastq'

export function scanAddress(): usize {
  return changetype<usize>(scan)
}

export function holdsByte(at: usize, end: usize, byte: u8): bool {
  for (; at < end; at += 16) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(byte)))
    if (hits != 0) return at + ctz(hits) < end
  }
  return false
}
