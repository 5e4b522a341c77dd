import { Columns, countAt, keyAt } from './columns'

/** Words of one size, as `packed/entropy/words.ts` tabulates them. */
@unmanaged
export class Words {
  /** A k-mer is dropped when its sum reaches this. */
  limit: f64
  size: u32
  classCount: usize
  /** A u16 for each word. */
  classOf: usize
  /** An f64 for each class. */
  credits: usize
  /** A byte for each class, to count in. */
  seen: usize
}

/** Sets the count to 0 for each k-mer of bases whose words repeat too much. `steps` holds k floats. */
export function dropLowEntropy(columns: Columns, start: usize, end: usize, k: u32, steps: usize, words: Words): void {
  const classOf = words.classOf
  const credits = words.credits
  const seen = words.seen
  const mask = (u64(1) << u64(2 * words.size)) - 1
  const lastShift = i32(2 * (k - words.size))
  for (let index = start; index < end; index++) {
    const low = load<u64>(keyAt(columns, index))
    const high = columns.keyBytes === 16 ? load<u64>(keyAt(columns, index), 8) : 0
    for (let at = seen, stop = seen + words.classCount; at < stop; at += 16) v128.store(at, i8x16.splat(0))
    let sum: f64 = 0
    for (let shift = lastShift; shift >= 0; shift -= 2) {
      const bits = shift >= 64 ? high >> u64(shift) : (low >> u64(shift)) | ((high << 1) << u64(63 - shift))
      const wordClass = usize(load<u16>(classOf + (usize(bits & mask) << 1)))
      const before = usize(load<u8>(seen + wordClass))
      store<u8>(seen + wordClass, u8(before + 1))
      sum += load<f64>(steps + (before << 3)) - load<f64>(credits + (wordClass << 3))
    }
    if (sum >= words.limit) store<f64>(countAt(columns, index), 0)
  }
}
