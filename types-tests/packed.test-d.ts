import { sort } from 'fp-ts/lib/Array.js'
import type { Either } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Ord } from 'fp-ts/lib/Ord.js'
import {
  Amino,
  amino,
  Codec,
  dna,
  Dna,
  findSuperkmers,
  IupacDna,
  Kmer,
  KmerHistogram,
  MaskedDna,
  orThrow,
  Packed,
  PackedJson,
} from 'polymeric'
import type { KmerParseError, LetterOf, MaskedIupac, WeakStrong } from 'polymeric'
import { expectAssignable, expectNotAssignable, expectType } from 'tsd'

declare const text: string
declare const two: Kmer<Dna, 2>
declare const three: Kmer<Dna, 3>
declare const peptide: Kmer<Amino, 2>
declare const bases: Packed<Dna>
declare const pattern: Packed<IupacDna>
declare const protein: Packed<Amino>

// k is in the type.
expectType<Either<KmerParseError, Kmer<Dna, 2>>>(Kmer.parse('CT'))
expectType<Kmer<Amino, 3>>(orThrow(Kmer.parse('SSL', Amino)))
expectType<Kmer<Dna, 70>>(
  orThrow(Kmer.parse('ACGTACGTACACGTACGTACACGTACGTACACGTACGTACACGTACGTACACGTACGTACACGTACGTAC')),
)
expectType<Kmer<Dna, number>>(orThrow(Kmer.parse(text)))
expectType<Kmer<Dna, number>>(orThrow(Kmer.parse(text as `AC${string}G`)))
expectType<Kmer<Dna, 31>>(orThrow(Kmer.parse(text, Dna, { k: 31 })))
expectType<Kmer<Dna, 5>>(orThrow(Kmer.fromBigInt(15n, 5)))
expectType<Kmer<Dna, 3>>(pipe(three, Kmer.pushRight('A'), Kmer.rotateLeft(1), Kmer.canonical))
expectType<Kmer<Amino, 2>>(orThrow(Kmer.translate(orThrow(Kmer.parse('ATGGCC')))))
expectType<IterableIterator<Kmer<Dna, 8>>>(Packed.kmers(bases, 8))
expectType<IterableIterator<Kmer<Amino, 3>>>(pipe(protein, Packed.kmers(3)))
expectType<Kmer<Dna, 5> | undefined>(Packed.minimizer(bases, 5, { canonical: true })?.kmer)
expectType<Kmer<Dna, 5> | undefined>(pipe(bases, Packed.minimizer(5, { canonical: true }))?.kmer)
for (const { minimizer } of findSuperkmers(dna('ACGT'), { m: 3 })) expectType<Kmer<Dna, 3>>(minimizer)

// K-mers of different k or codec never mix, not even through a union.
declare function both<C extends Codec, K extends number>(first: Kmer<C, K>, second: Kmer<C, K>): void
both(two, two)
// @ts-expect-error: different k
both(two, three)
// @ts-expect-error: different codecs
both(two, peptide)
// @ts-expect-error: different k
Kmer.Ord.compare(two, three)
// @ts-expect-error: different codecs
Kmer.Eq.equals(two, peptide)
// @ts-expect-error: different k
new KmerHistogram(Dna, 2).get(three)
expectAssignable<Kmer<Dna>>(two)
expectNotAssignable<Kmer<Dna, 2 | 3>>(two)
expectNotAssignable<Kmer<Dna, 2>>({ codec: Dna, k: 2 as const, value: 13n })

// Nor do sequences of different codecs.
expectNotAssignable<Packed<IupacDna>>(bases)
expectNotAssignable<Packed<Dna>>(pattern)
expectNotAssignable<Packed<Dna>>('ACGT')
// @ts-expect-error: different codecs
Packed.append(bases, pattern)
// @ts-expect-error: different codecs
pipe(bases, Packed.append(pattern))
// @ts-expect-error: different codecs
Packed.Eq.equals(bases, protein)

// Letters follow the codec.
expectType<'A' | 'C' | 'G' | 'T' | undefined>(Packed.get(bases, 0))
expectType<Packed<Dna>>(pipe(bases, Packed.push('A'), Packed.extend(['C', 'G']), Packed.slice(1, 3)))
// @ts-expect-error: N is no letter of Dna
Packed.push(bases, 'N')
// @ts-expect-error: N is no letter of Dna
pipe(bases, Packed.push('N'))
// @ts-expect-error: N is no letter of Dna
Kmer.pushLeft(two, 'N')

// What makes no biological sense does not compile.
expectType<Packed<Amino>>(orThrow(Packed.translate(pattern, { table: 2 })))
expectType<Packed<Amino>>(pipe(bases, Packed.reverseComplement, Packed.translate(), orThrow))
expectType<Packed<IupacDna>>(orThrow(Packed.backTranslate(protein)))
expectType<Packed<Dna>>(orThrow(Packed.backTranslate(protein, { to: Dna })))
expectType<Packed<MaskedDna>>(Packed.mask(orThrow(Packed.convert(bases, MaskedDna))))
// @ts-expect-error: a protein has no other strand
Packed.reverseComplement(protein)
// @ts-expect-error: a protein has no other strand
Kmer.canonical(peptide)
// @ts-expect-error: a protein has no other strand
Packed.minimizer(protein, 3, { canonical: true })
// @ts-expect-error: a protein has no codons
Packed.translate(protein)
// @ts-expect-error: bases are no residues
Packed.backTranslate(bases)
// @ts-expect-error: a protein has no super-k-mers
findSuperkmers(amino('MAK'))
// @ts-expect-error: Dna has no masked form
Packed.mask(bases)
// @ts-expect-error: only ambiguity codes are sets
Packed.or(bases, bases)
expectAssignable<LetterOf<MaskedIupac>>('w' as const)
expectNotAssignable<LetterOf<WeakStrong>>('A' as const)

// A declared codec has its own letters, and only the operations that it declares.
const symbols = [
  { name: 'Adenine', code: 0 },
  { name: 'pseudouridine', letter: 'U', code: 1 },
] as const
const Plain = Codec.define({ name: 'Plain', symbols })
const Paired = Codec.define({ name: 'Paired', symbols, complement: { A: 'U' } })
expectType<'A' | 'U'>(Packed.nth(Packed.reverseComplement(Packed.empty(Paired)), 0))
// @ts-expect-error: no complement was declared
Packed.reverseComplement(Packed.empty(Plain))
// @ts-expect-error: no mask was declared
Packed.mask(Packed.empty(Paired))
// @ts-expect-error: the same letters do not make the same codec
Packed.append(Packed.empty(Plain), Packed.empty(Paired))
// @ts-expect-error: T is not one of its letters
Codec.define({ name: 'Bad', symbols, complement: { A: 'T' } })

// Instances and io-ts codecs.
expectAssignable<Ord<Kmer<Dna, 2>>>(Kmer.Ord)
expectAssignable<Ord<Packed<Amino>>>(Packed.Ord)
expectType<Kmer<Dna, 2>[]>(sort(Kmer.Ord)([two]))
expectType<Monoid<Packed<IupacDna>>>(Packed.getMonoid(IupacDna))
const primer = PackedJson.kmer(Dna, 20)
expectType<Kmer<Dna, 20>>(primer._A)
