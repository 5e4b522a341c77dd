import { left, right, type Either } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { amino, AminoAcid, Convertible, dna, DnaDoubleStrand, DnaStrand, GeneticCode } from 'polymeric'
import { Iupac, orThrow, Polymer, RnaDoubleStrand, RnaStrand, Sequence, Strand } from 'polymeric'
import type { ConversionError, Converter, Failure, Polymeric, Registry, StrandData } from 'polymeric'
import { expectAssignable, expectError, expectType } from 'tsd'

const read = DnaStrand.make('ttagccgt')
const transcript = RnaStrand.make('uuagccgu')
const protein = AminoAcid.make('maktg')
const duplex = orThrow(DnaDoubleStrand.make('acgt'))

// The result follows the target.
expectType<Either<ConversionError, RnaStrand>>(Polymer.convert(read, RnaStrand))
expectType<Either<ConversionError, DnaStrand>>(Polymer.convert(transcript, DnaStrand))
expectType<Either<ConversionError, AminoAcid>>(Polymer.convert(dna('ATG'), AminoAcid))
expectType<Either<ConversionError, Iupac>>(Polymer.convert(read, Iupac))
expectType<Either<ConversionError, RnaDoubleStrand>>(Polymer.convert(duplex, RnaDoubleStrand))
expectType<Either<ConversionError, RnaStrand>>(pipe(read, Polymer.convert(RnaStrand)))
expectType<Either<ConversionError, AminoAcid>>(
  Polymer.convert(read, AminoAcid, { conversion: Convertible.translation(2) }),
)
expectType<AminoAcid>(
  orThrow(
    pipe(read, Polymer.convert(AminoAcid, { conversion: Convertible.translation(GeneticCode.ncbi(2)) })),
  ),
)

// What cannot work does not compile.
expectError(Polymer.convert(protein, DnaStrand))
expectError(Polymer.convert(amino('MAK'), RnaStrand))
declare const eitherKind: DnaStrand | AminoAcid
expectError(Polymer.convert(eitherKind, RnaStrand))
expectError(Polymer.convert(read, DnaStrand))
expectError(Polymer.convert(transcript, Iupac))
expectError(Polymer.convert(duplex, AminoAcid))
expectError(Polymer.convert(read, Sequence))
expectError(Polymer.convert('ACGT', RnaStrand))
expectError(pipe(protein, Polymer.convert(RnaStrand)))
expectError(Polymer.convert(read, RnaStrand, { conversion: Convertible.translation(2) }))
expectError(Polymer.convert(protein, AminoAcid, { conversion: Convertible.translation(2) }))
expectError(Polymer.convert(read, RnaStrand, { registry: Convertible.empty }))
expectError(Convertible.translation(7))
expectError(Polymer.translate(protein))
expectError(Polymer.sixFrames(duplex))
expectError(Polymer.translate(read, { frame: 0 }))
expectError(Polymer.backTranslate(read))

// What may work is settled at run time.
declare const unknownPolymer: Polymeric
declare const anyStrand: Strand
declare const anyRegistry: Registry
expectType<Either<ConversionError, DnaStrand>>(Polymer.convert(unknownPolymer, DnaStrand))
expectType<Either<ConversionError, RnaStrand>>(pipe(anyStrand, Polymer.convert(RnaStrand)))
expectType<DnaStrand>(orThrow(Polymer.convert(protein, DnaStrand, { registry: anyRegistry })))
expectAssignable<Registry>(Convertible.defaults)
export const proteinOf = <S extends DnaStrand | RnaStrand>(strand: S): AminoAcid =>
  orThrow(Polymer.convert(strand, AminoAcid))

// A user's types, converters and errors.
class Morse extends Strand {
  readonly _tag = 'Morse'
}
const tooLong: Failure<'too_long'> = { _tag: 'too_long', message: 'too long' }

const toMorse = Convertible.from(AminoAcid).kwise(Morse, 1, (chunks, data) => {
  expectType<string[]>([...chunks])
  expectType<StrandData>(data)
  return chunks.length > 9 ? left(tooLong) : right(new Morse('.-', data))
})
const compressed = Convertible.from(AminoAcid).kwise(DnaStrand, 1, () => right(DnaStrand.make('atg')))
const registry = Convertible.defaults.register(toMorse, compressed)

expectType<Converter<AminoAcid, Morse, Failure<'too_long'>>>(toMorse)
expectType<Either<ConversionError | Failure<'too_long'>, Morse>>(
  Polymer.convert(protein, Morse, { registry }),
)
expectType<Either<ConversionError, DnaStrand>>(Polymer.convert(protein, DnaStrand, { registry }))
expectType<Either<ConversionError, RnaStrand>>(Polymer.convert(read, RnaStrand, { registry }))
expectError(Polymer.convert(protein, Morse))
expectError(Polymer.convert(read, Morse, { registry }))
expectError(Polymer.convert(read, RnaStrand, { registry, conversion: toMorse }))
expectError(Convertible.from(AminoAcid).to(DnaStrand, () => right(transcript)))
expectError(Convertible.from(AminoAcid).to(DnaStrand, () => left('no')))
expectError(Convertible.from(Date))

// Composition is explicit, and its types must meet.
const transcription = registry.converter(DnaStrand, RnaStrand)
expectType<Converter<DnaStrand, Morse, Failure<'too_long'>>>(
  transcription.andThen(Convertible.translation(2)).andThen(toMorse),
)
expectError(transcription.andThen(toMorse))
expectError(Convertible.defaults.converter(AminoAcid, DnaStrand))
