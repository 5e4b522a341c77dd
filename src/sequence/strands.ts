import { Strand, type StrandOptions } from './strand.js'

/**
 * One strand of DNA, 5' to 3'.
 *
 * @category Sequences
 */
export class DnaStrand extends Strand {
  declare private readonly brand: never
  readonly _tag = 'DnaStrand'
  readonly molecule = 'dna'

  private constructor(sequence: string, options?: StrandOptions) {
    super(sequence, options)
    Object.freeze(this)
  }

  /** Takes any text, and neither checks nor changes it. */
  static readonly make = (sequence: string, options?: StrandOptions): DnaStrand =>
    new DnaStrand(sequence, options)
}

/**
 * One strand of RNA, 5' to 3'.
 *
 * @category Sequences
 */
export class RnaStrand extends Strand {
  declare private readonly brand: never
  readonly _tag = 'RnaStrand'
  readonly molecule = 'rna'

  private constructor(sequence: string, options?: StrandOptions) {
    super(sequence, options)
    Object.freeze(this)
  }

  /** Takes any text, and neither checks nor changes it. */
  static readonly make = (sequence: string, options?: StrandOptions): RnaStrand =>
    new RnaStrand(sequence, options)
}

/**
 * A strand of DNA in which ambiguity codes and gaps are expected: a primer, a motif, a consensus.
 *
 * @category Sequences
 */
export class Iupac extends Strand {
  declare private readonly brand: never
  readonly _tag = 'Iupac'
  readonly molecule = 'dna'

  private constructor(sequence: string, options?: StrandOptions) {
    super(sequence, options)
    Object.freeze(this)
  }

  /** Takes any text, and neither checks nor changes it. */
  static readonly make = (sequence: string, options?: StrandOptions): Iupac => new Iupac(sequence, options)
}

/**
 * A protein or peptide, in one-letter codes.
 *
 * @category Sequences
 */
export class AminoAcid extends Strand {
  declare private readonly brand: never
  readonly _tag = 'AminoAcid'
  readonly molecule = 'amino'

  private constructor(sequence: string, options?: StrandOptions) {
    super(sequence, options)
    Object.freeze(this)
  }

  /** Takes any text, and neither checks nor changes it. */
  static readonly make = (sequence: string, options?: StrandOptions): AminoAcid =>
    new AminoAcid(sequence, options)
}

/**
 * A strand of no particular molecule.
 *
 * @category Sequences
 */
export class Sequence extends Strand {
  declare private readonly brand: never
  readonly _tag = 'Sequence'

  private constructor(sequence: string, options?: StrandOptions) {
    super(sequence, options)
    Object.freeze(this)
  }

  /** Takes any text, and neither checks nor changes it. */
  static readonly make = (sequence: string, options?: StrandOptions): Sequence =>
    new Sequence(sequence, options)
}
