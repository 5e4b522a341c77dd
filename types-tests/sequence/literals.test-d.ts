import { Alphabets, amino, dna, iupac, rna } from 'polymeric'
import type { AminoAcid, DnaStrand, Iupac, RnaStrand, Valid } from 'polymeric'
import { expectError, expectType } from 'tsd'

expectType<Valid<DnaStrand>>(dna('ACGTacgt'))
expectType<Valid<RnaStrand>>(rna('ACGUacgu', { label: 'a label' }))
expectType<Valid<Iupac>>(iupac('ACGTRYSWKMBDHVN-n'))
expectType<Valid<AminoAcid>>(amino('MAKTGxb*'))
expectType<Valid<DnaStrand>>(dna(''))

expectError(dna('ACGX'))
expectError(dna('ACGU'))
expectError(dna('ACGN'))
expectError(dna('ACGT ACGT ACGT'))
expectError(rna('ACGT'))
expectError(iupac('ACGU'))
expectError(amino('MAK1'))

// Another alphabet is checked in the same way.
expectType<Valid<DnaStrand>>(dna('ACGN', { alphabet: Alphabets.dna.withN }))
expectError(dna('ACGR', { alphabet: Alphabets.dna.withN }))
expectError(dna('ACGU', { alphabet: Alphabets.rna.common }))

// What the compiler expects in place of a bad literal, and so prints, names the letter.
declare const expected: Parameters<typeof dna<'ACGTACGTACGTAXGT'>>[0]
expectType<"'X' is not in the alphabet ATGCatgc">(expected)

declare const either: 'ACGT' | 'ACGX'
expectError(dna(either))

// What the compiler cannot read is left to run time.
declare const text: string
declare const partly: `ACGT${string}ACGTACGTACGT`
expectType<Valid<DnaStrand>>(dna(text))
expectType<Valid<DnaStrand>>(dna(partly))
expectType<Valid<DnaStrand>>(dna('ACGX', { alphabet: text }))

type TenTimes<S extends string> = `${S}${S}${S}${S}${S}${S}${S}${S}${S}${S}`
type Letters890 = TenTimes<`${TenTimes<'ACGTacgt'>}GATTACAGA`>
declare const good900: `${Letters890}ACGTACGTAC`
declare const bad899: `${Letters890}ACGTACGTX`
declare const bad900: `${Letters890}ACGTACGTAX`
declare const bad901: `${Letters890}ACGTACGTACX`
declare const good89000: TenTimes<TenTimes<Letters890>>

expectType<Valid<DnaStrand>>(dna(good900))
expectError(dna(bad899))
expectError(dna(bad900))
expectType<Valid<DnaStrand>>(dna(bad901))
expectType<Valid<DnaStrand>>(dna(good89000))
