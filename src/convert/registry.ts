import { invalidArgument, type Failure } from '../error.js'
import type { Polymeric, PolymerType } from '../sequence/polymeric.js'
import { INSPECT } from '../sequence/print.js'
import { Converter, type AnyConverter, type ErrorsOf, type SourcesOf } from './converter.js'

/**
 * A set of converters, whose type `C` records them. It is immutable: `register` gives a new registry, so two libraries
 * in one program cannot disturb each other. Start from `Convertible.defaults` or `Convertible.empty`.
 *
 * @category Conversion
 */
export class Registry<C extends AnyConverter = AnyConverter> {
  /** The last registered comes first. */
  readonly #converters: readonly C[]
  declare protected readonly types: C

  /** @internal */
  constructor(converters: readonly C[]) {
    this.#converters = converters
    Object.freeze(this)
  }

  /** A registry with these converters too. Where two convert between the same types, the later one wins. */
  register<Added extends AnyConverter[]>(...converters: Added): Registry<C | Added[number]> {
    return new Registry<C | Added[number]>([...converters.toReversed(), ...this.#converters])
  }

  /** The registry's converter from one type to another, to compose with `andThen`. */
  converter<From extends SourcesOf<C, To> & Polymeric, To>(
    source: PolymerType<From>,
    target: PolymerType<To>,
  ): Converter<From, To, ErrorsOf<C, To>> {
    const found = this.#converters.find((one) => one.sources.includes(source) && one.makes(target))
    if (!found) throw invalidArgument(`the registry has no conversion from ${source.name} to ${target.name}`)
    const run = (value: From): unknown => found.run(value, target)
    return new Converter([source]).to(target, run as (value: From) => never)
  }

  /**
   * The converter for a value and a target; failing that, one that knows the value's type and will refuse the target.
   *
   * @internal
   */
  resolve(source: unknown, target: PolymerType<unknown>): Converter<Polymeric, unknown, Failure> | undefined {
    return (
      this.#converters.find((one) => one.makes(target) && one.takes(source)) ??
      this.#converters.find((one) => one.takes(source))
    )
  }

  /** @internal */
  [INSPECT](): string {
    return `Registry(${this.#converters.map((one) => `\n  ${one[INSPECT]()}`).join('')}\n)`
  }
}
