import fc from 'fast-check'
import { invalidArgument, requireInteger } from '../error.js'

/**
 * How long generated sequences are.
 *
 * @category Arbitraries
 */
export interface LengthConstraints {
  /** By default 0. */
  readonly minLength?: number | undefined
  /** By default 100 more than the least, which is enough to cross a few machine words. */
  readonly maxLength?: number | undefined
  /** 3 gives whole codons. */
  readonly multipleOf?: number | undefined
}

/** Text in an alphabet, which shrinks towards a short run of its first letter. */
export function textOf(alphabet: string, constraints: LengthConstraints): fc.Arbitrary<string> {
  const { minLength = 0, maxLength = minLength + 100, multipleOf = 1 } = constraints
  requireInteger('multipleOf', multipleOf, 1)
  const least = Math.ceil(requireInteger('minLength', minLength, 0) / multipleOf) * multipleOf
  if (alphabet === '') throw invalidArgument('the alphabet is empty')
  return fc
    .array(fc.constantFrom(...Array.from(alphabet)), {
      minLength: least,
      maxLength: requireInteger('maxLength', maxLength, least),
      size: 'max',
    })
    .map((list) => list.slice(0, list.length - (list.length % multipleOf)).join(''))
}
