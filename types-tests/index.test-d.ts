// The names that the library is built around, and the types that they give.
import type { Either } from 'fp-ts/lib/Either.js'
import {
  Alphabets,
  AminoAcid,
  Convertible,
  countKmers,
  dna,
  DnaStrand,
  Iupac,
  Kmer,
  orThrow,
  Polymer,
  RnaStrand,
} from 'polymeric'
import type { ConversionError, Dna, KmerParseError, KmerTable, Valid, ValidationError } from 'polymeric'
import { countFiles, readRecords } from 'polymeric/node'
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd'

const read = DnaStrand.make('ttagccgt', { label: 'a label' })
expectType<DnaStrand>(read)
expectAssignable<{ sequence: string; length: number; label: string | undefined; valid: boolean }>(read)
expectNotAssignable<DnaStrand>(Iupac.make('ttagccgt'))
expectType<Valid<DnaStrand>>(dna('ACGT'))
expectError(dna('ACGX'))

expectType<boolean>(Polymer.isValid(read, Alphabets.dna.common))
expectType<Either<ValidationError, Valid<DnaStrand>>>(Polymer.validate(read, Alphabets.dna.common))
expectAssignable<Either<unknown, { chunks: Iterable<string>; data: unknown }>>(Polymer.kmers(read, 2))
expectType<Either<ConversionError, RnaStrand>>(Polymer.convert(read, RnaStrand))
expectType<Either<ConversionError, AminoAcid>>(
  Polymer.convert(read, AminoAcid, { conversion: Convertible.translation(2) }),
)

expectType<Either<KmerParseError, Kmer<Dna, 2>>>(Kmer.parse('CT'))
const kmer = orThrow(Kmer.parse('CT'))
expectType<bigint>(Kmer.toBigInt(kmer))
expectType<string>(Kmer.toString(kmer))
expectType<Kmer<Dna, 2>>(Kmer.canonical(kmer))
expectType<Kmer<Dna, 2>>(Kmer.reverseComplement(kmer))

const table = countKmers([read], { k: 3 })
expectType<KmerTable<3>>(table)
expectType<number[]>([table.get('TAA'), table.size, table.total])
for (const entry of table) expectType<[kmer: Kmer<Dna, 3>, count: number]>(entry)

expectType<KmerTable<31>>(await countFiles(['reads.fq.gz'], { k: 31 }))
for await (const record of readRecords('genome.fa')) expectType<string>(record.id)
