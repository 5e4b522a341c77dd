import { PolymericError } from '../../error.js'
import { Field, fieldOf, locationOf, qualityOf, type RecordBatch, sequenceOf } from '../../format/batch.js'
import { idOf } from '../../format/record/row.js'
import { mapLetters } from '../../packed/letters.js'
import { type ByteMap, byteMap } from '../../packed/simd/byte-map.js'
import { PAIRS } from '../../sequence/nucleotides.js'
import { quoteCharacter } from '../../sequence/text.js'
import { extentOf } from './output.js'
import type { Transform } from './run.js'

type Molecule = keyof typeof PAIRS

/** What `mask` writes, and some aligners use for a gap. */
const PAD = '.'

/** A fault in a record's letters, with the record's id and place. */
export const recordError = (batch: RecordBatch, row: number, tag: string, reason: string): PolymericError =>
  new PolymericError(tag, `record '${idOf(batch, row)}': ${reason}`, locationOf(batch, row))

/** From the letters of either molecule to those of one. */
function mapTo(molecule: Molecule, isComplement: boolean): ByteMap {
  const results = PAIRS[molecule][isComplement ? 'partners' : 'letters']
  const [from, to] = [PAIRS.dna.letters + PAIRS.rna.letters + PAD, results + results + PAD]
  return byteMap((letter) => to[from.indexOf(String.fromCharCode(letter))]?.charCodeAt(0))
}

/** What the first T or U of a record says. */
function moleculeOf(batch: RecordBatch, row: number): Molecule | undefined {
  const end = fieldOf(batch, row, Field.sequenceEnd)
  for (let at = fieldOf(batch, row, Field.sequenceStart); at < end; at++) {
    const lower = batch.bytes[at]! | 0x20
    if (lower === 0x74) return 'dna'
    if (lower === 0x75) return 'rna'
  }
  return undefined
}

function firstMoleculeOf(batch: RecordBatch): Molecule | undefined {
  let molecule: Molecule | undefined
  for (let row = 0; row < batch.count && !molecule; row++) molecule = moleculeOf(batch, row)
  return molecule
}

/** Writes each record as DNA or RNA, or as its other strand. With no molecule named, each keeps its own. */
export function rewriteStrand(to: Molecule | undefined, isReverse: boolean): Transform {
  const maps = { dna: mapTo('dna', isReverse), rna: mapTo('rna', isReverse) }
  let usual: Molecule = 'dna'
  return (work, row, output) => {
    // A record with neither T nor U is taken for what its neighbours are.
    if (!to && row === 0) usual = firstMoleculeOf(work) ?? 'dna'
    const sequence = sequenceOf(work, row)
    const { start } = extentOf(work, row)
    const bad = mapLetters(sequence, maps[to ?? moleculeOf(work, row) ?? usual], isReverse)
    if (bad >= 0) {
      const letter = quoteCharacter(String.fromCharCode(sequence[bad]!))
      throw recordError(
        work,
        row,
        'mismatch_alpha',
        `${letter} at position ${start + bad} is no code for a base`,
      )
    }
    if (isReverse) qualityOf(work, row)?.reverse()
    output.letters(work, row, sequence, start)
  }
}
