import fc from 'fast-check'
import { isLeft, isRight, type Either } from 'fp-ts/lib/Either.js'
import type { Converter } from '../convert/converter.js'
import { invalidArgument, PolymericError, type Failure } from '../error.js'
import { Alphabets, type Alphabet } from '../sequence/alphabets.js'
import { isInstance, type Polymeric, type PolymerType } from '../sequence/polymeric.js'

/**
 * How hard to try the laws. By default fast-check's global settings decide.
 *
 * @category Laws
 */
export interface LawOptions {
  readonly numRuns?: number | undefined
  readonly seed?: number | undefined
}

/** Throws `broken_law`, with the smallest counterexample that fast-check finds. */
function holds<Args extends [unknown, ...unknown[]]>(
  law: string,
  inputs: { [I in keyof Args]: fc.Arbitrary<Args[I]> },
  predicate: (...args: Args) => boolean,
  { numRuns, seed }: LawOptions,
): void {
  try {
    fc.assert(fc.property(...inputs, predicate), {
      ...(numRuns !== undefined && { numRuns }),
      ...(seed !== undefined && { seed }),
    })
  } catch (error) {
    throw new PolymericError('broken_law', `it must hold that ${law}\n${(error as Error).message}`, {
      cause: error,
    })
  }
}

/** Everything that can be seen of a value, its private fields aside. */
const snapshot = (value: unknown): string =>
  JSON.stringify(value, function (this: Record<string, unknown>, key, shown: unknown) {
    const field = this[key]
    if (typeof field === 'bigint') return String(field)
    if (field instanceof Map || field instanceof Set) return [...(field as Iterable<unknown>)]
    // A `toJSON` may leave fields out.
    return shown === field || typeof field !== 'object' ? shown : [shown, Object.entries(field!)]
  })

const lettersOf = (polymer: Polymeric): string => {
  const cut = polymer.kmers(1)
  return snapshot(isLeft(cut) ? cut : [...cut.right.chunks])
}

function cutsEvenly(polymer: Polymeric, k: number): boolean {
  const [singles, cut] = [polymer.kmers(1), polymer.kmers(k)]
  if (isLeft(singles)) return false
  const { length } = singles.right.chunks
  if (isLeft(cut)) return length % k !== 0 && (cut.left as Failure)._tag === 'seq_len_mismatch'
  const { chunks } = cut.right
  return chunks.length * k === length && snapshot([...chunks]) === snapshot(chunks.map((chunk) => chunk))
}

function validatesFaithfully(polymer: Polymeric, alphabet: Alphabet | undefined): boolean {
  const checked = polymer.validate(alphabet)
  if (isLeft(checked)) return true
  const valid = checked.right
  return (
    valid.constructor === polymer.constructor &&
    lettersOf(valid) === lettersOf(polymer) &&
    valid.isValid(alphabet)
  )
}

/**
 * Checks what `Polymer` relies on in a type of yours, and throws `broken_law` with a counterexample if it is not so:
 *
 * - `kmers(k)` gives a `k`th as many chunks as `kmers(1)`, or fails with `seq_len_mismatch` where that is no whole number;
 * - `isValid` is true exactly when `validate` succeeds;
 * - a validated value has the same type and letters, and is valid;
 * - `toFasta` writes one record that ends in a newline;
 * - none of them changes the value.
 *
 * @category Laws
 */
export function checkPolymeric(
  values: fc.Arbitrary<Polymeric>,
  options: LawOptions & {
    /** What to validate against, besides no alphabet at all. By default, the built-in ones. */
    readonly alphabets?: readonly Alphabet[] | undefined
  } = {},
): void {
  const { alphabets = Object.values(Alphabets).flatMap((family) => Object.values(family)) } = options
  const alphabet = fc.constantFrom<Alphabet | undefined>(undefined, ...alphabets)
  const k = fc.integer({ min: 1, max: 6 })
  holds<[Polymeric, Alphabet | undefined, number]>(
    'no operation changes the value',
    [values, alphabet, k],
    (polymer, letters, size) =>
      leavesAlone(polymer, () => [
        polymer.kmers(size),
        polymer.isValid(letters),
        polymer.validate(letters),
        polymer.toFasta(),
      ]),
    options,
  )
  holds('kmers cuts the whole value evenly, or fails with seq_len_mismatch', [values, k], cutsEvenly, options)
  holds<[Polymeric, Alphabet | undefined]>(
    'isValid is true exactly when validate succeeds',
    [values, alphabet],
    (polymer, letters) => polymer.isValid(letters) === isRight(polymer.validate(letters)),
    options,
  )
  holds(
    'a validated value has the same type and letters, and is valid',
    [values, alphabet],
    validatesFaithfully,
    options,
  )
  holds<[Polymeric]>(
    'toFasta writes one record that ends in a newline',
    [values],
    (polymer) =>
      /^>/.test(polymer.toFasta()) && /\n$/.test(polymer.toFasta()) && !/\n>/.test(polymer.toFasta()),
    options,
  )
}

function leavesAlone(value: unknown, work: () => unknown): boolean {
  const before = snapshot(value)
  work()
  return snapshot(value) === before
}

const isFailure = (value: Partial<Failure> | undefined): boolean =>
  typeof value?._tag === 'string' && typeof value.message === 'string'

/**
 * Checks a converter of yours on each of its targets, and throws `broken_law` with a counterexample unless:
 *
 * - it gives a value of the target type, or a left with a `_tag` and a `message`, and never throws;
 * - the same source gives the same result, and is not changed;
 * - it succeeds for some source, since otherwise nothing was checked;
 * - where `inverse` is given, that brings back the letters of the source.
 *
 * @category Laws
 */
export function checkConverter<From extends Polymeric, To>(
  converter: Converter<From, To, Failure>,
  sources: fc.Arbitrary<NoInfer<From>>,
  options: LawOptions & {
    /** A converter that undoes this one. It is tried on each target that it takes. */
    readonly inverse?: Converter<Polymeric, unknown, Failure> | undefined
  } = {},
): void {
  const { inverse } = options
  let inverted = false
  for (const target of converter.targets) {
    const run = (source: From): Either<Failure, unknown> => converter.run(source, target)
    const law = (claim: string, predicate: (source: From) => boolean): void =>
      holds<[From]>(`converting to ${target.name} ${claim}`, [sources], predicate, options)

    let successes = 0
    law('never throws, and leaves the source as it was', (source) => leavesAlone(source, () => run(source)))
    law('gives that type, or a left with a _tag and a message', (source) => {
      const result = run(source)
      if (isRight(result)) successes++
      return isRight(result) ? isInstance(result.right, target) : isFailure(result.left)
    })
    law('succeeds for some source', () => successes > 0)
    law('gives the same result each time', (source) => snapshot(run(source)) === snapshot(run(source)))
    if (!inverse?.sources.includes(target as PolymerType<Polymeric>)) continue
    inverted = true
    law('and back gives the letters of the source', (source) => {
      const there = run(source)
      if (isLeft(there)) return true
      const back = inverse.run(there.right, source.constructor)
      return isRight(back) && lettersOf(back.right as Polymeric) === lettersOf(source)
    })
  }
  if (inverse && !inverted) throw invalidArgument('the inverse takes nothing that the converter makes')
}
