import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Failure } from '../error.js'
import type { Alphabet, Suits } from './alphabets.js'
import * as Double from './double-strand.js'
import { isInstance, type Polymeric, type PolymerType, type Valid } from './polymeric.js'
import { strandOf, type Strand, type StrandJson } from './strand.js'
import * as Single from './strands.js'

/** A left of ours as an io-ts failure, whose `message` is the sentence to show. */
const reported = <A>(result: Either<Failure, A>, input: unknown, context: t.Context): t.Validation<A> =>
  isLeft(result) ? t.failure(input, context, result.left.message) : result

const optionalText = /* @__PURE__ */ t.union([t.string, t.null, t.undefined])

const sharedFields = /* @__PURE__ */ t.partial({
  _tag: t.string,
  label: optionalText,
  alphabet: optionalText,
  valid: t.boolean,
})

type SharedFields = t.TypeOf<typeof sharedFields>

/** The codec of a type whose JSON is an object with `fields`, or just the string that is its `main` field. */
function polymerCodec<P extends Polymeric & { _tag: string; toJSON(): O }, O, Fields>(
  type: PolymerType<P>,
  main: string,
  fields: t.Type<Fields>,
  build: (fields: Fields & SharedFields) => Either<Failure, P>,
): t.Type<P, O> {
  const shape = t.intersection([fields, sharedFields], type.name)
  return new t.Type(
    type.name,
    (value) => isInstance(value, type),
    (input, context) => {
      const decoded = shape.validate(typeof input === 'string' ? { [main]: input } : input, context)
      if (isLeft(decoded)) return decoded
      const built = reported(build(decoded.right), input, context)
      if (isLeft(built)) return built
      const { _tag = built.right._tag, valid } = decoded.right
      if (_tag !== built.right._tag)
        return t.failure(input, context, `expected ${built.right._tag}, not ${_tag}`)
      // JSON can claim anything, so validity is earned again.
      return valid ? reported(built.right.validate() as Either<Failure, P>, input, context) : built
    },
    (polymer) => polymer.toJSON(),
  )
}

/**
 * The codec of a subclass of `Strand`. It reads a bare string, or `{ sequence, label?, alphabet? }`, and takes any
 * letters: wrap it in {@link valid} to check them. A `_tag` of another type is refused.
 *
 * @category Sequences
 */
export const strand = <S extends Strand>(type: PolymerType<S>): t.Type<S, StrandJson> =>
  polymerCodec(type, 'sequence', t.type({ sequence: t.string }), ({ sequence, label, alphabet }) =>
    right(strandOf(type, sequence, { label: label ?? undefined, alphabet: alphabet ?? undefined })),
  )

const doubleStrand = <D extends Double.DoubleStrand>(
  type: PolymerType<D> & { make: (top: string, options: Double.DoubleStrandOptions) => Either<Failure, D> },
): t.Type<D, Double.DoubleStrandJson> =>
  polymerCodec(
    type,
    'top',
    t.intersection([t.type({ top: t.string }), t.partial({ bottom: t.string, offset: t.number })]),
    ({ top, bottom, offset = 0, label, alphabet }) =>
      Number.isSafeInteger(offset)
        ? type.make(top, { bottom, offset, label: label ?? undefined, alphabet })
        : left({ _tag: 'invalid_offset', message: `an offset must be a whole number, not ${offset}` }),
  )

/**
 * Makes a codec validate what it decodes, against an alphabet that the sender cannot choose.
 *
 * @category Sequences
 */
export function valid<P extends Polymeric, O, A extends Alphabet>(
  codec: t.Type<P, O> & { readonly _A: Suits<A> & Polymeric },
  alphabet: A,
): t.Type<Valid<P>, O> {
  return new t.Type(
    `Valid<${codec.name}>`,
    (value): value is Valid<P> => codec.is(value) && value.isValid(alphabet),
    (input, context) => {
      const decoded = codec.validate(input, context)
      if (isLeft(decoded)) return decoded
      return reported(decoded.right.validate(alphabet) as Either<Failure, Valid<P>>, input, context)
    },
    codec.encode,
  )
}

/**
 * The codec of `DnaStrand`: see {@link strand}.
 *
 * @category Sequences
 */
export const DnaStrand = /* @__PURE__ */ strand(Single.DnaStrand)

/**
 * The codec of `RnaStrand`: see {@link strand}.
 *
 * @category Sequences
 */
export const RnaStrand = /* @__PURE__ */ strand(Single.RnaStrand)

/**
 * The codec of `Iupac`: see {@link strand}.
 *
 * @category Sequences
 */
export const Iupac = /* @__PURE__ */ strand(Single.Iupac)

/**
 * The codec of `AminoAcid`: see {@link strand}.
 *
 * @category Sequences
 */
export const AminoAcid = /* @__PURE__ */ strand(Single.AminoAcid)

/**
 * The codec of `Sequence`: see {@link strand}.
 *
 * @category Sequences
 */
export const Sequence = /* @__PURE__ */ strand(Single.Sequence)

/**
 * Reads the top strand as a string, or `{ top, bottom?, offset?, label?, alphabet? }`.
 *
 * @category Sequences
 */
export const DnaDoubleStrand = /* @__PURE__ */ doubleStrand(Double.DnaDoubleStrand)

/**
 * Reads the top strand as a string, or `{ top, bottom?, offset?, label?, alphabet? }`.
 *
 * @category Sequences
 */
export const RnaDoubleStrand = /* @__PURE__ */ doubleStrand(Double.RnaDoubleStrand)
