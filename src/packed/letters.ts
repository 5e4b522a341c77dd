// Work on bases that are still ASCII letters, as a file holds them: in either case, with U for T.
import { baseSet, complementSet } from '../sequence/nucleotides.js'
import type { NucleicStrand } from '../sequence/operations.js'
import { type ByteMap, byteMapOf } from './simd/byte-map.js'
import { BLOCK, copyBytes, workbench } from './simd/workbench.js'

/** One byte for each character, so that positions agree with the strand's. */
export const lettersOf = (sequence: NucleicStrand | string): Uint8Array =>
  new TextEncoder().encode(sequence.toString().replace(/[^\0-\x7f]/gu, '?'))

/**
 * Maps letters in place, and reverses them on request. Returns -1; or the index of the first letter that `map` has
 * nothing for, which is left as it was.
 */
export function mapLetters(letters: Uint8Array, map: ByteMap, isReverse: boolean): number {
  const bench = workbench()
  const reversesInKernel = isReverse && letters.length <= BLOCK
  for (let start = 0; start < letters.length; start += BLOCK) {
    const count = Math.min(BLOCK, letters.length - start)
    bench.loadLetters(letters, start, count)
    const mapped = bench.lookUp(map, bench.codes, count)
    if (mapped < count) return start + mapped
    if (reversesInKernel) bench.kernel.reverseBytes(bench.codes, bench.spare, count)
    copyBytes(bench.heap, reversesInKernel ? bench.spare : bench.codes, letters, start, count)
  }
  if (isReverse && !reversesInKernel) letters.reverse()
  return -1
}

function setOf(letter: number, isReverse: boolean): number | undefined {
  const set = baseSet(String.fromCharCode(letter))
  return set <= 0 ? undefined : isReverse ? complementSet(set) : set
}

/**
 * Fills `residues` from the codons that start `skipped` letters into a strand or its reverse complement.
 * False if one is not three IUPAC letters, or is 0 in `lookup`.
 */
export function translateLetters(
  letters: Uint8Array,
  { skipped, isReverse }: { readonly skipped: number; readonly isReverse: boolean },
  lookup: Uint8Array,
  residues: Uint8Array,
): boolean {
  const bench = workbench()
  const toSets = byteMapOf(setOf, isReverse, (letter) => setOf(letter, isReverse))
  const sets = isReverse ? bench.spare : bench.codes
  for (let done = 0; done < residues.length; done += BLOCK / 3) {
    const count = Math.min(BLOCK, (residues.length - done) * 3)
    const passed = skipped + done * 3
    bench.loadLetters(letters, isReverse ? letters.length - passed - count : passed, count)
    if (isReverse) bench.kernel.reverseBytes(bench.codes, sets, count)
    if (bench.lookUp(toSets, sets, count) < count) return false
    bench.readCodons(lookup, sets, count / 3)
    copyBytes(bench.heap, sets, residues, done, count / 3)
  }
  return !residues.includes(0)
}
