import fc from 'fast-check'
import { GeneticCode } from '../convert/genetic-code.js'
import { orThrow } from '../error.js'
import { Alphabets, type Alphabet, type NucleicAcid } from '../sequence/alphabets.js'
import { complement } from '../sequence/complement.js'
import { DnaDoubleStrand, RnaDoubleStrand, type DoubleStrandOptions } from '../sequence/double-strand.js'
import { PAIRS } from '../sequence/nucleotides.js'
import type { PolymerType } from '../sequence/polymeric.js'
import { strandOf, type Strand } from '../sequence/strand.js'
import { AminoAcid, DnaStrand, Iupac, RnaStrand } from '../sequence/strands.js'
import { textOf, type LengthConstraints } from './lengths.js'

/**
 * What generated strands are like. Each carries the alphabet that its letters come from, and perhaps a label.
 *
 * @category Arbitraries
 */
export interface StrandConstraints extends LengthConstraints {
  readonly alphabet?: Alphabet | undefined
}

const label = (): fc.Arbitrary<string | undefined> => fc.option(fc.string(), { nil: undefined, freq: 2 })

/**
 * Strands of any subclass of `Strand`, yours included.
 *
 * @category Arbitraries
 */
export const strand = <S extends Strand>(
  type: PolymerType<S>,
  constraints: StrandConstraints & { readonly alphabet: Alphabet },
): fc.Arbitrary<S> =>
  fc
    .tuple(textOf(constraints.alphabet, constraints), label())
    .map(([sequence, name]) => strandOf(type, sequence, { label: name, alphabet: constraints.alphabet }))

const builtIn =
  <S extends Strand>(type: PolymerType<S>, alphabet: Alphabet) =>
  (constraints: StrandConstraints = {}): fc.Arbitrary<S> =>
    strand(type, { ...constraints, alphabet: constraints.alphabet ?? alphabet })

/**
 * Strands of DNA; by default of A, C, G and T in both cases.
 *
 * @category Arbitraries
 */
export const dnaStrand = builtIn(DnaStrand, Alphabets.dna.common)

/**
 * Strands of RNA; by default of A, C, G and U in both cases.
 *
 * @category Arbitraries
 */
export const rnaStrand = builtIn(RnaStrand, Alphabets.rna.common)

/**
 * `Iupac` strands; by default of every code in both cases, and the gap.
 *
 * @category Arbitraries
 */
export const iupacStrand = builtIn(Iupac, PAIRS.dna.letters)

/**
 * Proteins; by default of the twenty amino acids in both cases.
 *
 * @category Arbitraries
 */
export const aminoAcid = builtIn(AminoAcid, Alphabets.amino.common)

/** Lays two strands of one span under each other, and trims one or the other at each end to leave an overhang. */
function doubleStrand<D>(
  molecule: NucleicAcid,
  make: (top: string, options: DoubleStrandOptions) => D,
  constraints: StrandConstraints,
): fc.Arbitrary<D> {
  const { alphabet = Alphabets[molecule].common } = constraints
  const overhang = fc.oneof(fc.constant(0), fc.integer({ min: -4, max: 4 }))
  return fc
    .tuple(textOf(alphabet, constraints), overhang, overhang, label())
    .map(([span, first, last, name]) => {
      const [left, right] = Math.abs(first) + Math.abs(last) > span.length ? [0, 0] : [first, last]
      const trim = (row: string, side: 1 | -1): string =>
        row.slice(Math.max(side * left, 0), span.length - Math.max(side * right, 0))
      const bottom = trim(orThrow(complement(span, molecule, alphabet)), 1)
      return make(trim(span, -1), { bottom, offset: left, label: name, alphabet })
    })
}

/**
 * Double strands of DNA that pair, some with overhangs at either end. The lengths bound the span.
 *
 * @category Arbitraries
 */
export const dnaDoubleStrand = (constraints: StrandConstraints = {}): fc.Arbitrary<DnaDoubleStrand> =>
  doubleStrand('dna', DnaDoubleStrand.make, constraints).map(orThrow)

/**
 * Double strands of RNA that pair, some with overhangs at either end. The lengths bound the span.
 *
 * @category Arbitraries
 */
export const rnaDoubleStrand = (constraints: StrandConstraints = {}): fc.Arbitrary<RnaDoubleStrand> =>
  doubleStrand('rna', RnaDoubleStrand.make, constraints).map(orThrow)

/**
 * NCBI's genetic codes.
 *
 * @category Arbitraries
 */
export const geneticCode = (): fc.Arbitrary<GeneticCode> =>
  fc.constantFrom(...GeneticCode.ids).map(GeneticCode.ncbi)
