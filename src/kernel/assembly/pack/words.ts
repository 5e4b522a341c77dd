/** The words of one size in a window that slides. `packed/entropy/mask.ts` lays it out. */
@unmanaged
class WordCounter {
  /** The least sum of a window that is low. */
  lowSum: f64
  size: u32
  /** In one window. */
  words: u32
  classCount: u32
  /** A u16 for each word: its class. */
  classOf: usize
  /** A u32 for each class. */
  counts: usize
  /** An i64 for each count: what the sum gains when a class goes beyond it. */
  steps: usize
}

/** Where the count of a word's class lies among the counts. */
function classAt(word: usize, wordMask: u32, classOf: usize): usize {
  return (<usize>load<u16>(classOf + ((<u32>load<u16>(word) & wordMask) << 1))) << 2
}

function enter(count: usize, steps: usize): i64 {
  const before = load<u32>(count)
  store<u32>(count, before + 1)
  return load<i64>(steps + (before << 3))
}

function leave(count: usize, steps: usize): i64 {
  const after = load<u32>(count) - 1
  store<u32>(count, after)
  return load<i64>(steps + (after << 3))
}

/**
 * Gives each window its sum of `f ln f` over the classes of its words, and sets the byte of each that is low.
 * `recent` has a u16 for each base: the longest word that ends there.
 */
export function slideWords(counter: WordCounter, recent: usize, windows: u32, sums: usize, isLow: usize): void {
  const classOf = counter.classOf
  const counts = counter.counts
  const steps = counter.steps
  const lowSum = <i64>counter.lowSum
  const wordMask = ((<u32>1) << (2 * counter.size)) - 1
  const span = 2 * (counter.words - 1)
  let word = recent + 2 * (counter.size - 1)
  let sum: i64 = 0
  memory.fill(counts, 0, counter.classCount << 2)
  for (let first = word; first < word + span; first += 2) {
    sum += enter(counts + classAt(first, wordMask, classOf), steps)
  }
  for (const end = isLow + windows; isLow < end; isLow++, sums += 8, word += 2) {
    sum += enter(counts + classAt(word + span, wordMask, classOf), steps)
    store<i64>(sums, sum)
    if (sum >= lowSum) store<u8>(isLow, 1)
    sum -= leave(counts + classAt(word, wordMask, classOf), steps)
  }
}
