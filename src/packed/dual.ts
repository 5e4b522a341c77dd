import { dualWhen } from '../dual.js'

const hasCodec = (value: unknown): boolean => typeof value === 'object' && value !== null && 'codec' in value

/** `arity` is the fewest arguments of a data-first call: the others may be packed values too. */
export const dual = (arity: number, body: (...args: never[]) => unknown): never =>
  dualWhen((args) => args.length >= arity && hasCodec(args[0]), body)
