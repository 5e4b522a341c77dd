import { dualWhen } from '../dual.js'
import { invalidArgument } from '../error.js'
import { isPolymeric } from './polymeric.js'

/**
 * `arity` is the most arguments that `body` takes. A call with that many is data-first, so a bare string there is
 * refused and not taken for an option.
 */
export const dual = (arity: number, body: (...args: never[]) => unknown): never =>
  dualWhen(
    (args) => args.length >= arity || isPolymeric(args[0]),
    (polymer: never, ...rest: never[]) => {
      if (isPolymeric(polymer)) return body(polymer, ...rest)
      throw invalidArgument(`expected a sequence such as DnaStrand.make(text), not ${typeof polymer}`)
    },
  )
