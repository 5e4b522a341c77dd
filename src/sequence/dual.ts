import { invalidArgument } from '../error.js'
import { isPolymeric } from './polymeric.js'

/**
 * Gives a function that takes a polymer first its data-last form too, for `pipe`. `arity` is the most arguments
 * that it takes: a call with that many is data-first, so a bare string there is refused and not taken for an option.
 * The caller declares both signatures.
 */
export function dual(arity: number, dataFirst: (...args: never[]) => unknown): never {
  const apply = (polymer: unknown, rest: unknown[]): unknown => {
    if (isPolymeric(polymer)) return dataFirst(...([polymer, ...rest] as never[]))
    throw invalidArgument(`expected a sequence such as DnaStrand.make(text), not ${typeof polymer}`)
  }
  return ((...args: unknown[]) =>
    args.length >= arity || isPolymeric(args[0])
      ? apply(args[0], args.slice(1))
      : (polymer: unknown) => apply(polymer, args)) as never
}
