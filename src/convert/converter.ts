import { isLeft, left, type Either } from 'fp-ts/lib/Either.js'
import { invalidArgument, requireInteger, type Failure } from '../error.js'
import type { AlphabetMismatch } from '../sequence/mismatch.js'
import { isInstance } from '../sequence/polymeric.js'
import type { ChunkOf, Chunks, DataOf, Polymeric, PolymerType } from '../sequence/polymeric.js'
import { INSPECT } from '../sequence/print.js'
import type { ResidueError } from './codons.js'
import type { TranslationError } from './translate.js'

/**
 * Why a conversion failed. `no_converter`: the value is no polymer, or the registry does not know its type.
 * `undef_conversion`: its converter does not make the target. The rest come from the built-in converters.
 *
 * @category Errors
 */
export type ConversionError =
  Failure<'no_converter'> | Failure<'undef_conversion'> | AlphabetMismatch | TranslationError | ResidueError

type AnyType = PolymerType<unknown>
type Route = (source: never) => Either<Failure, unknown>

/**
 * Turns sequences of type `From` into those of type `To`, and may fail with `E` besides a {@link ConversionError}.
 * Start from `Convertible.from`. Each method gives a new converter; a target that was never added is refused.
 *
 * @category Conversion
 */
export class Converter<From extends Polymeric, To = never, E extends Failure = never> {
  declare protected readonly types: { readonly from: From; readonly to: To; readonly error: E }
  /** The types that it takes. */
  readonly sources: readonly PolymerType<From>[]
  readonly #routes: ReadonlyMap<AnyType, Route>

  /** @internal */
  constructor(sources: readonly PolymerType<From>[], routes: ReadonlyMap<AnyType, Route> = new Map()) {
    for (const type of [...sources, ...routes.keys()]) requireType(type)
    this.sources = Object.freeze([...sources])
    this.#routes = routes
    Object.freeze(this)
  }

  /** The types that it makes. */
  get targets(): PolymerType<To>[] {
    return [...this.#routes.keys()] as PolymerType<To>[]
  }

  /** Adds a target, made from the whole source. */
  to<T, F extends Failure = never>(
    target: PolymerType<T>,
    convert: (source: From) => Either<F, NoInfer<T>>,
  ): Converter<From, To | T, E | F> {
    return new Converter(this.sources, new Map([...this.#routes, [target, convert]]))
  }

  /**
   * Adds a target, made from the source's chunks of `k` and the data that `kmers` keeps. A length that is no multiple
   * of `k` fails before `convert` is called.
   */
  kwise<T, F extends Failure = never>(
    target: PolymerType<T>,
    k: number,
    convert: (
      chunks: Chunks<ChunkOf<From>>,
      data: DataOf<From>,
      target: PolymerType<T>,
    ) => Either<F, NoInfer<T>>,
  ): Converter<From, To | T, E | F> {
    requireInteger('k', k, 1)
    return this.to(target, (source) => {
      const cut = source.kmers(k)
      if (isLeft(cut)) return cut as Either<never, never>
      return convert(cut.right.chunks as Chunks<ChunkOf<From>>, cut.right.data as DataOf<From>, target)
    })
  }

  /** Goes on through `next`: the result makes `next`'s targets by way of the one type that the two share. */
  andThen<Via extends Polymeric, T, F extends Failure>(
    next: Converter<Via, T, F> &
      ([Extract<To, Via>] extends [never] ? 'takes nothing that this makes' : unknown),
  ): Converter<From, T, E | F> {
    const onward: Converter<Via, T, F> = next
    const [via, ...others] = this.targets.filter((target) => onward.sources.includes(target as never))
    if (!via) throw invalidArgument(`${onward[INSPECT]()} takes nothing that ${this[INSPECT]()} makes`)
    if (others.length > 0) {
      const names = [via, ...others].map(({ name }) => name).join(' and ')
      throw invalidArgument(
        `the converters meet in ${names}: choose one with a registry's converter(from, to)`,
      )
    }
    const route =
      (target: AnyType): Route =>
      (source: From) => {
        const halfway = this.run(source, via)
        return isLeft(halfway) ? halfway : onward.run(halfway.right, target)
      }
    return new Converter(this.sources, new Map(onward.targets.map((target) => [target, route(target)])))
  }

  /** @internal */
  takes(source: unknown): boolean {
    return this.sources.some((type) => isInstance(source, type))
  }

  /** @internal */
  makes(target: AnyType): boolean {
    return this.#routes.has(target)
  }

  /** @internal */
  run(source: unknown, target: AnyType): Either<Failure, unknown> {
    const route = this.#routes.get(target)
    return route && this.takes(source) ? route(source as never) : left(undefinedConversion(source, target))
  }

  /** @internal */
  [INSPECT](): string {
    const names = (types: readonly AnyType[]): string =>
      types.map(({ name }) => name).join(' | ') || 'nothing'
    return `Converter(${names(this.sources)} → ${names(this.targets)})`
  }
}

export function requireType(type: unknown): void {
  if (typeof type !== 'function')
    throw invalidArgument(`expected a class such as RnaStrand, not ${typeName(type)}`)
}

export type AnyConverter = Converter<Polymeric, unknown, Failure>

export const typeName = (value: unknown): string =>
  typeof value === 'object' && value !== null
    ? ((value.constructor as AnyType | undefined)?.name ?? 'object')
    : typeof value

const undefinedConversion = (source: unknown, target: AnyType): Failure<'undef_conversion'> => ({
  _tag: 'undef_conversion',
  message: `no conversion from ${typeName(source)} to ${target.name} is defined`,
})

/** The types that a union of converters can turn into a `T`. */
export type SourcesOf<C, T> =
  C extends Converter<infer From, infer To, Failure>
    ? [Overlap<To, T>] extends [never]
      ? never
      : From
    : never

/** What they may fail with on the way. */
export type ErrorsOf<C, T> =
  C extends Converter<Polymeric, infer To, infer E> ? ([Overlap<To, T>] extends [never] ? never : E) : never

type Overlap<A, B> = Extract<A, B> | Extract<B, A>

/**
 * What `Polymer.convert` takes: one of `From`, or a value of a wider type that leaves it open, such as `Polymeric`.
 * So what cannot work does not compile, and what may work is settled at run time.
 */
export type ConversionSource<S, From> =
  From | (S extends unknown ? ([Extract<From, S>] extends [never] ? never : S) : never)
