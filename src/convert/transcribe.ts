import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js'
import { counterpart, type NucleicAcid } from '../sequence/alphabets.js'
import type { DoubleStrand, DoubleStrandError, DoubleStrandOptions } from '../sequence/double-strand.js'
import { findMismatch, type AlphabetMismatch } from '../sequence/mismatch.js'
import { PAIRS } from '../sequence/nucleotides.js'
import type { PolymerType } from '../sequence/polymeric.js'
import { Strand, type StrandOptions } from '../sequence/strand.js'
import type { DnaStrand, RnaStrand } from '../sequence/strands.js'
import { substitute, substitutionTable } from '../sequence/text.js'
import { Converter } from './converter.js'

type Source = DnaStrand | RnaStrand | DoubleStrand

const tables: Partial<Record<NucleicAcid, Uint8Array>> = {}

/** The text with T and U swapped. The other IUPAC codes and the gap pass; nothing else does. */
function swap(text: string, from: NucleicAcid, strand?: 'top' | 'bottom'): Either<AlphabetMismatch, string> {
  const { letters } = PAIRS[from]
  const swapped = substitute(text, (tables[from] ??= substitutionTable(letters, counterpart(letters, from))))
  return swapped === undefined ? left(findMismatch(text, letters, { strand })!) : right(swapped)
}

const swapTop = (source: Source): Either<AlphabetMismatch, string> =>
  source instanceof Strand
    ? swap(source.sequence, source.molecule)
    : swap(source.top.sequence, source.molecule, 'top')

const carried = ({ label, alphabet, molecule }: Source): StrandOptions => ({
  label,
  alphabet: alphabet === undefined ? undefined : counterpart(alphabet, molecule),
})

/** A single strand gets a derived bottom; a double strand keeps its own, its offset and its lack of an alphabet. */
function layout(source: Source): Either<AlphabetMismatch, DoubleStrandOptions> {
  const { label, alphabet } = carried(source)
  if (source instanceof Strand) return right({ label, alphabet })
  const bottom = swap(source.bottom.sequence, source.molecule, 'bottom')
  if (isLeft(bottom)) return bottom
  return right({ label, alphabet: alphabet ?? null, bottom: bottom.right, offset: source.offset })
}

/** The converter from the single and double strand of one nucleic acid to those of the other. */
export const transcription = <From extends Source, Single, Double>(
  sources: readonly PolymerType<From>[],
  single: PolymerType<Single> & { make: (text: string, options: StrandOptions) => Single },
  double: PolymerType<Double> & {
    make: (top: string, options: DoubleStrandOptions) => Either<DoubleStrandError, Double>
  },
): Converter<From, Single | Double, AlphabetMismatch> =>
  new Converter(sources)
    .to(single, (source) => {
      const top = swapTop(source)
      return isLeft(top) ? top : right(single.make(top.right, carried(source)))
    })
    .to(double, (source) => {
      const top = swapTop(source)
      if (isLeft(top)) return top
      const options = layout(source)
      // A bottom is derived only at offset 0, so none is ever required.
      return isLeft(options)
        ? options
        : (double.make(top.right, options.right) as Either<AlphabetMismatch, Double>)
    })
