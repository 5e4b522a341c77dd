/**
 * Lets `body` be called with its data first, or without it to give a function for `pipe`. The result is `never` so
 * that the annotation of the constant that takes it can declare both signatures.
 */
export function dualWhen(
  isDataFirst: (args: unknown[]) => boolean,
  body: (...args: never[]) => unknown,
): never {
  const call = body as (...args: unknown[]) => unknown
  return ((...args: unknown[]) =>
    isDataFirst(args) ? call(...args) : (data: unknown) => call(data, ...args)) as never
}
