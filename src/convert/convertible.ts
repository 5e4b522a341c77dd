import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js'
import { DnaDoubleStrand, RnaDoubleStrand } from '../sequence/double-strand.js'
import { findMismatch } from '../sequence/mismatch.js'
import { PAIRS } from '../sequence/nucleotides.js'
import type { Polymeric, PolymerType } from '../sequence/polymeric.js'
import { AminoAcid, DnaStrand, Iupac, RnaStrand, Sequence } from '../sequence/strands.js'
import { backTranslate, codonsOf, type BackTranslationOptions } from './back-translate.js'
import type { ResidueError } from './codons.js'
import { Converter, type ConversionError } from './converter.js'
import { geneticCode, type TranslationTable } from './genetic-code.js'
import { Registry } from './registry.js'
import { transcription } from './transcribe.js'
import { translateStrand, type TranslationOptions } from './translate.js'

/**
 * A converter that takes these types and, until `to` or `kwise` adds a target, makes nothing.
 *
 * @category Conversion
 */
export const from = <Types extends [PolymerType<Polymeric>, ...PolymerType<Polymeric>[]]>(
  ...sources: Types
): Converter<Types[number]['prototype']> => new Converter(sources)

/**
 * The converter from DNA or RNA to protein under a genetic code: NCBI's id for one, or your own.
 *
 * @category Conversion
 */
export function translation(
  table: TranslationTable = 1,
  options: Omit<TranslationOptions, 'table'> = {},
): Converter<DnaStrand | RnaStrand | Iupac, AminoAcid> {
  const settings = { ...options, table: geneticCode(table) }
  return builtIn(
    from(DnaStrand, RnaStrand, Iupac).to(AminoAcid, (strand) => translateStrand(strand, settings)),
  )
}

/**
 * The converter from protein to `Iupac`, as `Polymer.backTranslate` does it, and to `DnaStrand`, which succeeds only
 * where each residue has one codon.
 *
 * @category Conversion
 */
export function backTranslation(
  table: TranslationTable = 1,
  options: Omit<BackTranslationOptions, 'table'> = {},
): Converter<AminoAcid, Iupac | DnaStrand> {
  const code = geneticCode(table)
  return builtIn(
    from(AminoAcid)
      .to(Iupac, backTranslate({ ...options, table: code }))
      .to(DnaStrand, (protein): Either<ResidueError, DnaStrand> => {
        const text = codonsOf(protein, { table: code, codons: 'unique' })
        return isLeft(text) ? text : right(DnaStrand.make(text.right, { label: protein.label }))
      }),
  )
}

/** Every converter may fail with a `ConversionError`, so a type that lists only those need not list them. */
const builtIn = <From extends Polymeric, To>(
  converter: Converter<From, To, ConversionError>,
): Converter<From, To> => converter as Converter<From, To>

/**
 * A registry that knows no type.
 *
 * @category Conversion
 */
export const empty: Registry<never> = /* @__PURE__ */ new Registry([])

/**
 * The converters of {@link Convertible.defaults}.
 *
 * @category Conversion
 */
export type DefaultConverters =
  | Converter<DnaStrand | DnaDoubleStrand, RnaStrand | RnaDoubleStrand>
  | Converter<RnaStrand | RnaDoubleStrand, DnaStrand | DnaDoubleStrand>
  | Converter<DnaStrand | RnaStrand, AminoAcid>
  | Converter<DnaStrand, Iupac>
  | Converter<AminoAcid | Iupac | Sequence>

const defaultConverters = (): DefaultConverters[] => [
  builtIn(
    transcription<DnaStrand | DnaDoubleStrand, RnaStrand, RnaDoubleStrand>(
      [DnaStrand, DnaDoubleStrand],
      RnaStrand,
      RnaDoubleStrand,
    ),
  ),
  builtIn(
    transcription<RnaStrand | RnaDoubleStrand, DnaStrand, DnaDoubleStrand>(
      [RnaStrand, RnaDoubleStrand],
      DnaStrand,
      DnaDoubleStrand,
    ),
  ),
  builtIn(from(DnaStrand, RnaStrand).to(AminoAcid, translateStrand)),
  builtIn(
    from(DnaStrand).to(Iupac, (strand) => {
      const mismatch = findMismatch(strand.sequence, PAIRS.dna.letters)
      return mismatch ? left(mismatch) : right(Iupac.make(strand.sequence, strand))
    }),
  ),
  from(AminoAcid, Iupac, Sequence),
]

/**
 * What `Polymer.convert` uses unless told otherwise: DNA to RNA and back, single or double; a single strand of either
 * to protein, by the standard code; and `DnaStrand` to `Iupac`.
 *
 * @category Conversion
 */
export const defaults: Registry<DefaultConverters> = /* @__PURE__ */ new Registry(
  /* @__PURE__ */ defaultConverters(),
)
