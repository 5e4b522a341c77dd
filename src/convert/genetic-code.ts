import { left, right, type Either } from 'fp-ts/lib/Either.js'
import { invalidArgument, requireOneOf } from '../error.js'
import { INSPECT } from '../sequence/print.js'
import { codonError, codonKey, codonOf, compress, expansions, ncbiCodons, residueError } from './codons.js'
import type { CodonError, ResidueError } from './codons.js'
import { AMBIGUOUS, buildLookup, residuesOf } from './lookup.js'
import { NCBI_TABLES, STANDARD_RESIDUES, type NcbiTableId } from './ncbi.js'

/**
 * What a genetic code of your own says besides its residues.
 *
 * @category Translation
 */
export interface GeneticCodeOptions {
  readonly name?: string | undefined
  /** The codons that may open a coding sequence. By default ATG, or those of the code that is being changed. */
  readonly starts?: readonly string[] | undefined
}

/**
 * A genetic code, or NCBI's id for one.
 *
 * @category Translation
 */
export type TranslationTable = GeneticCode | NcbiTableId

interface Definition extends GeneticCodeOptions {
  readonly id?: NcbiTableId
  readonly residues: Iterable<readonly [string, string | undefined]>
  readonly alsoStops?: readonly string[] | undefined
  /** Whether an ambiguous codon is read as the codons that it stands for, or only looked up as it is. */
  readonly expands: boolean
}

function normalCodon(codon: string): string {
  const key = codonKey(codon)
  if (key < 0) throw invalidArgument(`a codon is three IUPAC letters, not ${JSON.stringify(codon)}`)
  return codonOf(key)
}

function checkedResidues(entries: Definition['residues']): Map<string, string> {
  const residues = new Map<string, string>()
  for (const [spelling, letter] of entries) {
    if (letter === undefined) continue
    const codon = normalCodon(spelling)
    if (typeof letter !== 'string' || !/^[A-Za-z*]$/.test(letter)) {
      throw invalidArgument(`${spelling} must give one letter or *, not ${JSON.stringify(letter)}`)
    }
    const residue = letter.toUpperCase()
    const earlier = residues.get(codon) ?? residue
    if (earlier !== residue) throw invalidArgument(`${codon} is given as both ${earlier} and ${residue}`)
    residues.set(codon, residue)
  }
  if (residues.size === 0) throw invalidArgument('a genetic code needs at least one codon')
  return residues
}

const ncbiCodes = /* @__PURE__ */ new Map<number, GeneticCode>()

/**
 * Which residue each codon gives: one of NCBI's 27 tables, or your own, total or partial. Codons are read in either
 * case with U as T, and written in upper case with T. A stop is `*`. A bad table is refused when it is declared.
 *
 * @category Translation
 */
export class GeneticCode {
  /** NCBI's id, for one of its tables. */
  readonly id: NcbiTableId | undefined
  readonly name: string
  /** The codons that may open a coding sequence. */
  readonly starts: readonly string[]
  /** The codons that may close one. In tables 27, 28 and 31 they also give a residue. */
  readonly stops: readonly string[]
  readonly #residues: ReadonlyMap<string, string>
  readonly #expands: boolean
  #lookup: Uint8Array | undefined

  private constructor({ id, name = 'Custom', residues, starts, alsoStops = [], expands }: Definition) {
    this.#residues = checkedResidues(residues)
    this.#expands = expands
    this.id = id
    this.name = name
    this.starts = Object.freeze((starts ?? ['ATG']).map(normalCodon))
    this.stops = Object.freeze([...this.codons('*'), ...alsoStops].sort())
    Object.freeze(this)
  }

  /** The ids of NCBI's tables, in order. */
  static get ids(): NcbiTableId[] {
    return Object.keys(NCBI_TABLES).map(Number) as NcbiTableId[]
  }

  /** One of NCBI's tables. It takes any number, such as one read from a file, and throws if that is no id. */
  static readonly ncbi = (id: number): GeneticCode => {
    const known = ncbiCodes.get(id)
    if (known) return known
    const tableId = GeneticCode.ids.find((candidate) => candidate === id)
    if (tableId === undefined) {
      throw invalidArgument(
        `NCBI has no genetic code ${JSON.stringify(id)}; its ids are ${GeneticCode.ids.join(', ')}`,
      )
    }
    const { name, changes, starts, alsoStops } = NCBI_TABLES[tableId]
    const code = new GeneticCode({
      id: tableId,
      name,
      residues: ncbiCodons().map((codon, i) => [codon, changes[codon] ?? STANDARD_RESIDUES[i]]),
      starts: starts.split(' '),
      alsoStops: alsoStops?.split(' '),
      expands: true,
    })
    ncbiCodes.set(id, code)
    return code
  }

  /** A partial table of just these codons. Look-up is exact: `GCN` is found only if it is a key. */
  static readonly fromMap = (
    residues: Readonly<Record<string, string>> | ReadonlyMap<string, string>,
    options: GeneticCodeOptions = {},
  ): GeneticCode => {
    const entries = Symbol.iterator in residues ? residues : Object.entries(residues)
    return new GeneticCode({ ...options, residues: entries, expands: false })
  }

  /**
   * A table as code. `residueOf` is asked once about each of the 64 codons, and may have no answer for some.
   * Ambiguous codons follow from its answers.
   */
  static readonly fromFunction = (
    residueOf: (codon: string) => string | undefined,
    options: GeneticCodeOptions = {},
  ): GeneticCode => {
    const residues = ncbiCodons().map((codon) => [codon, residueOf(codon)] as const)
    return new GeneticCode({ ...options, residues, expands: true })
  }

  /** This code with some codons reassigned, as in `with({ TGA: 'U' })`. `AGR` reassigns both AGA and AGG. */
  with(changes: Readonly<Record<string, string>>, options: GeneticCodeOptions = {}): GeneticCode {
    const spelledOut = (codon: string): string[] =>
      this.#expands ? expansions(codonKey(normalCodon(codon))) : [codon]
    const changed = checkedResidues(
      Object.entries(changes).flatMap(([codon, residue]) =>
        spelledOut(codon).map((one) => [one, residue] as const),
      ),
    )
    return new GeneticCode({
      name: options.name ?? `${this.name}, changed`,
      residues: new Map([...this.#residues, ...changed]),
      starts: options.starts ?? this.starts,
      alsoStops: this.stops.filter((codon) => this.#residues.get(codon) !== '*' && !changed.has(codon)),
      expands: this.#expands,
    })
  }

  /** The residue that the table lists for exactly this codon, if any. */
  get(codon: string): string | undefined {
    const key = codonKey(codon)
    return key < 0 ? undefined : this.#residues.get(codonOf(key))
  }

  /** The codons that the table lists for a residue, in alphabetical order. */
  codons(residue: string): string[] {
    const wanted = residue.replace(/^[a-z]$/, (letter) => letter.toUpperCase())
    return [...this.#residues.keys()].filter((codon) => this.#residues.get(codon) === wanted).sort()
  }

  /** A residue's codons as IUPAC codons that do not overlap, the widest first: `CTN` and `TTR` for L. */
  patterns(residue: string): string[] {
    const listed = this.codons(residue)
    return this.#expands ? compress(listed) : listed
  }

  /** The residue of a codon. Where an ambiguous one has several, B, Z, J or X; or an error, if `strict`. */
  translateCodon(
    codon: string,
    options: { readonly strict?: boolean | undefined } = {},
  ): Either<CodonError, string> {
    const entry = this.lookup[codonKey(codon)] ?? 0
    if (entry === 0) return left(codonError('invalid_codon', codon))
    if (options.strict && entry & AMBIGUOUS) return left(codonError('ambiguous_translation', codon))
    return right(String.fromCharCode(entry & ~AMBIGUOUS))
  }

  /** The one codon that stands for a residue. See {@link CodonChoice}. */
  codonFor(residue: string, choice: CodonChoice = 'exact'): Either<ResidueError, string> {
    requireOneOf('the choice of codons', choice, ['unique', 'exact', 'covering'])
    const listed = this.codons(residue)
    const keys = (listed.length > 0 ? listed : this.#codonsOfAmbiguous(residue)).map(codonKey)
    if (keys.length === 0) return left(residueError('invalid_amino', residue))
    const cover = keys.reduce((union, key) => union | key)
    const width = expansions(cover).length
    const isExact = keys.length === 1 || (this.#expands && width === keys.length)
    const accepted = { unique: width === 1, exact: isExact, covering: true }[choice]
    return accepted ? right(codonOf(cover)) : left(residueError('ambiguous_codon', residue))
  }

  #codonsOfAmbiguous(letter: string): string[] {
    if (!this.#expands) return []
    return /^x$/i.test(letter)
      ? [...this.#residues.keys()]
      : residuesOf(letter).flatMap((residue) => this.codons(residue))
  }

  /** @internal */
  get lookup(): Uint8Array {
    return (this.#lookup ??= buildLookup(this.#residues, this.#expands))
  }

  /** @internal */
  [INSPECT](): string {
    return `GeneticCode(${this.id === undefined ? '' : `${this.id}, `}${JSON.stringify(this.name)})`
  }
}

/**
 * Which codon may stand for a residue that has several. `unique`: none, so only M and W succeed in the standard
 * code. `exact`: the IUPAC codon that matches them and no others, which L, R, S and `*` lack. `covering`: the
 * narrowest IUPAC codon that matches them all, such as `YTN` for L.
 *
 * @category Translation
 */
export type CodonChoice = 'unique' | 'exact' | 'covering'

export const geneticCode = (table: TranslationTable = 1): GeneticCode =>
  typeof table === 'object' ? table : GeneticCode.ncbi(table)
