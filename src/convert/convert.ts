import { left, type Either } from 'fp-ts/lib/Either.js'
import { isPolymeric, type Polymeric, type PolymerType } from '../sequence/polymeric.js'
import { requireType, typeName } from './converter.js'
import type { AnyConverter, ConversionError, ErrorsOf, ConversionSource, SourcesOf } from './converter.js'
import { defaults, type DefaultConverters } from './convertible.js'
import type { Registry } from './registry.js'

/**
 * Where `Polymer.convert` finds its converter.
 *
 * @category Conversion
 */
export interface ConvertOptions<
  C extends AnyConverter = AnyConverter,
  R extends AnyConverter = AnyConverter,
> {
  /** The converter for this call. It replaces the registry: there is no falling back. */
  readonly conversion?: C | undefined
  /** By default, `Convertible.defaults`. */
  readonly registry?: Registry<R> | undefined
}

type Chosen<C, R> = [C] extends [never] ? R : C
type Converted<T, C> = Either<ConversionError | ErrorsOf<C, T>, T>

function run(source: unknown, target: PolymerType<unknown>, options: ConvertOptions = {}): unknown {
  requireType(target)
  const { conversion, registry = defaults } = options
  const converter = isPolymeric(source) ? (conversion ?? registry.resolve(source, target)) : undefined
  if (converter) return converter.run(source, target)
  return left({ _tag: 'no_converter', message: `there is no converter for ${typeName(source)}` })
}

/**
 * Converts a polymer to the target type, by one converter: it never chains them. A pair of types that the converters
 * in use cannot join does not compile; where the source's type leaves it open, the left is `undef_conversion`.
 *
 * @category Conversion
 */
export const convert: {
  <T, C extends AnyConverter = never, R extends AnyConverter = DefaultConverters>(
    target: PolymerType<T>,
    options?: ConvertOptions<C, R>,
  ): <S extends Polymeric>(
    source: ConversionSource<S, SourcesOf<Chosen<C, R>, T>>,
  ) => Converted<T, Chosen<C, R>>
  <S extends Polymeric, T, C extends AnyConverter = never, R extends AnyConverter = DefaultConverters>(
    source: ConversionSource<S, SourcesOf<Chosen<C, R>, T>>,
    target: PolymerType<T>,
    options?: ConvertOptions<C, R>,
  ): Converted<T, Chosen<C, R>>
} = ((...args: [unknown, never, never]) =>
  typeof args[0] === 'function' && typeof args[1] !== 'function'
    ? (source: unknown) => run(source, args[0] as PolymerType<unknown>, args[1])
    : run(...args)) as never
