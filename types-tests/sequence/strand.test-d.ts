import { right, type Either } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import {
  Alphabets,
  AminoAcid,
  dna,
  DnaDoubleStrand,
  DnaStrand,
  Iupac,
  Json,
  orThrow,
  Polymer,
} from 'polymeric'
import { RnaDoubleStrand, RnaStrand, Sequence, Strand } from 'polymeric'
import type {
  AlphabetMismatch,
  Chunked,
  Failure,
  IndivisibleLength,
  Polymeric,
  Valid,
  ValidationError,
} from 'polymeric'
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd'

const read = DnaStrand.make('ttagccgt', { label: 'a label' })
const transcript = RnaStrand.make('uuagccgu')
const protein = AminoAcid.make('maktg')
const motif = Iupac.make('ARN')
const duplex = orThrow(DnaDoubleStrand.make('acgt'))

class Peptide extends Strand {
  readonly _tag = 'Peptide'
}
class Impostor extends Strand {
  readonly _tag = 'DnaStrand'
  readonly molecule = 'dna'
}

// No type passes for another, and nothing passes for a strand.
expectNotAssignable<DnaStrand>(transcript)
expectNotAssignable<DnaStrand>(protein)
expectNotAssignable<DnaStrand>(motif)
expectNotAssignable<DnaStrand>(duplex)
expectNotAssignable<RnaStrand>(read)
expectNotAssignable<AminoAcid>(read)
expectNotAssignable<Iupac>(read)
expectNotAssignable<Sequence>(read)
expectNotAssignable<Peptide>(protein)
expectNotAssignable<RnaDoubleStrand>(duplex)
expectNotAssignable<DnaStrand>('ACGT')
expectNotAssignable<DnaStrand>({ ...read })
expectNotAssignable<DnaStrand>(new Impostor('ACGT'))
expectNotAssignable<DnaDoubleStrand>({ ...duplex })
declare const lookAlike: { [K in keyof DnaStrand]: DnaStrand[K] }
expectNotAssignable<DnaStrand>(lookAlike)
expectError((read.sequence = 'A'))

// Validity is earned, and lost by any change.
const valid = orThrow(Polymer.validate(read, Alphabets.dna.common))
expectType<Either<ValidationError, Valid<DnaStrand>>>(Polymer.validate(read, Alphabets.dna.common))
expectType<Either<ValidationError, Valid<DnaStrand>>>(pipe(read, Polymer.validate(Alphabets.dna.common)))
expectType<Either<ValidationError, Valid<DnaDoubleStrand>>>(Polymer.validate(duplex))
expectType<Either<ValidationError, Valid<Peptide>>>(
  Polymer.validate(new Peptide('m'), Alphabets.amino.common),
)
expectAssignable<DnaStrand>(valid)
expectNotAssignable<Valid<DnaStrand>>(read)
expectNotAssignable<Valid<DnaStrand>>({ ...valid })
expectNotAssignable<Valid<RnaStrand>>(valid)
expectError(DnaStrand.make('ACGX', { valid: true }))
expectType<DnaStrand>(valid.with({ sequence: 'X' }))
expectType<DnaStrand>(Polymer.map(valid, () => 'X'))
expectType<DnaStrand>(Polymer.reverse(orThrow(Polymer.validate(valid))))
expectType<DnaStrand>(Polymer.concat(valid, read))
expectType<DnaStrand[]>(pipe(valid, Polymer.slice({ start: 1 }), Polymer.chunkEvery(2)))
expectType<Either<AlphabetMismatch, DnaStrand>>(pipe(valid, Polymer.reverseComplement()))
expectType<Peptide>(Polymer.reverse(new Peptide('m')))

// Biological mix-ups.
expectError(Polymer.validate(read, Alphabets.rna.common))
expectError(Polymer.isValid(protein, Alphabets.dna.withN))
expectError(pipe(transcript, Polymer.validate(Alphabets.dna.common)))
expectError(Polymer.complement(protein))
expectError(Polymer.reverseComplement(transcript, Alphabets.dna.iupac))
expectError(Polymer.concat(read, transcript))
expectError(Polymer.getEq(DnaStrand).equals(read, transcript))
expectError(Polymer.isValid('ACGT', Alphabets.dna.common))
expectError(Polymer.slice(read, { end: 1, count: 1 }))
expectError(Json.valid(Json.DnaStrand, Alphabets.amino.common))
expectType<boolean>(Polymer.isValid(Sequence.make('ACGU'), Alphabets.rna.common))
expectType<boolean>(Polymer.isValid(read, `${Alphabets.dna.common}-`))

// Chunks follow the type.
expectType<string[]>(orThrow(Polymer.kmers(read, 2)).chunks)
expectType<(readonly [top: string, bottom: string])[]>(orThrow(pipe(duplex, Polymer.kmers(2))).chunks)
expectType<string | undefined>(Polymer.at(read, 0))
expectType<string>(Polymer.at(read, 0, 'N'))

// Generic code needs no casts.
export const tail = <S extends Strand>(strand: S): string => Polymer.slice(strand, { start: 1 }).sequence
export const checked = <S extends DnaStrand>(strand: S): Valid<S> =>
  orThrow(Polymer.validate(strand, Alphabets.dna.common))

// A wholly different structure, with chunks, data and an error of its own.
declare class Glycan implements Polymeric<string[], { branches: number }> {
  kmers(k: number): Either<IndivisibleLength, Chunked<string[], { branches: number }>>
  isValid(): boolean
  validate(): Either<Failure<'bad_linkage'>, Glycan>
  toFasta(): string
}
expectType<Either<Failure<'bad_linkage'>, Valid<Glycan>>>(Polymer.validate(new Glycan()))
expectType<number>(orThrow(Polymer.kmers(new Glycan(), 1)).data.branches)
expectAssignable<ReturnType<Glycan['kmers']>>(right({ chunks: [['Glc']], data: { branches: 0 } }))

expectType<DnaStrand>(Json.DnaStrand._A)
expectType<Valid<DnaStrand>>(Json.valid(Json.DnaStrand, Alphabets.dna.common)._A)
expectType<Peptide>(Json.strand(Peptide)._A)
expectType<DnaStrand>(pipe('ACGT', DnaStrand.make))
expectType<DnaStrand>(Polymer.getMonoid(DnaStrand).concat(dna('A'), read))
