const hasCodec = (value: unknown): boolean => typeof value === 'object' && value !== null && 'codec' in value

/**
 * Lets `body` be called data-first, or without its first argument to give a function for `pipe`.
 * `arity` is the fewest arguments of a data-first call. The constant's own annotation gives the two signatures.
 */
export function dual(arity: number, body: (...parameters: never[]) => unknown): never {
  const call = body as (...parameters: unknown[]) => unknown
  const either = (...given: unknown[]): unknown =>
    given.length >= arity && hasCodec(given[0]) ? call(...given) : (self: unknown) => call(self, ...given)
  return either as never
}
