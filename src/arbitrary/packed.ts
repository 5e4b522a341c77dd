import fc from 'fast-check'
import { orThrow } from '../error.js'
import type { Codec } from '../packed/codec/codec.js'
import { parse } from '../packed/kmer/parse.js'
import { requireK, type Kmer } from '../packed/kmer/value.js'
import { packLetters } from '../packed/sequence/make.js'
import { slice } from '../packed/sequence/read.js'
import type { Packed } from '../packed/sequence/value.js'
import { textOf, type LengthConstraints } from './lengths.js'

function lettersOf(codec: Codec): string {
  const letters = Array.from({ length: 2 ** codec.bits }, (_, code) => codec.decode(code) ?? '')
  return [...new Set(letters)].join('')
}

/**
 * Packed sequences of any codec, yours included. Some are slices that start inside a byte, as real ones do.
 *
 * @category Arbitraries
 */
export function packed<C extends Codec>(
  codec: C,
  constraints: LengthConstraints = {},
): fc.Arbitrary<Packed<C>> {
  const letters = lettersOf(codec)
  const margin = textOf(letters, { maxLength: 7 })
  return fc
    .tuple(textOf(letters, constraints), margin, margin)
    .map(([text, before, after]) =>
      slice(packLetters(before + text + after, codec), before.length, before.length + text.length),
    )
}

/**
 * K-mers of any codec, with k in their type.
 *
 * @category Arbitraries
 */
export const kmer = <C extends Codec, K extends number>(codec: C, k: K): fc.Arbitrary<Kmer<C, K>> =>
  textOf(lettersOf(codec), { minLength: requireK(k), maxLength: k }).map((text) =>
    orThrow(parse(text, codec, { k })),
  )
