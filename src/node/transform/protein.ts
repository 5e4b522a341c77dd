import { codonError } from '../../convert/codons.js'
import { geneticCode } from '../../convert/genetic-code.js'
import { AMBIGUOUS } from '../../convert/lookup.js'
import { type Frame, translateStrand, type TranslationOptions } from '../../convert/translate.js'
import { Field, FIELD_COUNT, NO_QUALITY, sequenceOf } from '../../format/batch.js'
import { ByteWriter } from '../../format/bytes/byte-writer.js'
import { decodeLatin1 } from '../../format/bytes/encoding.js'
import { translateLetters } from '../../packed/letters.js'
import { DnaStrand } from '../../sequence/strands.js'
import { extentOf, type Work } from './output.js'
import type { Transform } from './run.js'
import { recordError } from './strand.js'

export interface ProteinSettings extends Omit<TranslationOptions, 'frame'> {
  readonly frames: readonly Frame[]
}

/** The codons of a frame that lie within the first `length` letters. */
const codonsIn = (length: number, frame: Frame): number =>
  Math.max(Math.floor((length - Math.abs(frame) + 1) / 3), 0)

/** Translates each record in each frame. Only one forward frame, read through its stops, can come in pieces. */
export function rewriteAsProtein({ frames, ...options }: ProteinSettings): Transform {
  const { table, strict, mode = 'through' } = options
  const lookup = geneticCode(table).lookup.map((entry) =>
    strict && entry & AMBIGUOUS ? 0 : entry & ~AMBIGUOUS,
  )
  const residues = new ByteWriter()

  /** The other modes are for genes, where strings cost little; and this is what words a fault. */
  function translateAsText(work: Work, row: number, frame: Frame, start: number): string {
    const protein = translateStrand(DnaStrand.make(decodeLatin1(sequenceOf(work, row))), {
      ...options,
      frame,
    })
    if (protein._tag === 'Right') return protein.right.sequence
    const fault = protein.left
    const { message } = 'codon' in fault ? codonError(fault._tag, fault.codon, start + fault.index!) : fault
    throw recordError(work, row, fault._tag, message)
  }

  function translate(work: Work, row: number, frame: Frame): number {
    const { start, seen, end } = extentOf(work, row)
    const done = codonsIn(seen, frame)
    const skipped = Math.abs(frame) - 1 + 3 * done - start
    residues.clear()
    if (mode === 'through') {
      residues.repeat(0, codonsIn(end, frame) - done)
      if (translateLetters(sequenceOf(work, row), { skipped, isReverse: frame < 0 }, lookup, residues.view()))
        return done
      residues.clear()
    }
    residues.text(translateAsText(work, row, (Math.sign(frame) * (skipped + 1)) as Frame, start))
    return done
  }

  return (work, row, output) => {
    work.offsets[row * FIELD_COUNT + Field.qualityStart] = NO_QUALITY
    for (const frame of frames) {
      const position = translate(work, row, frame)
      if (frames.length === 1) output.letters(work, row, residues.view(), position)
      else output.renamed(work, row, `_frame=${frame}`, { sequence: residues.view() })
    }
  }
}
