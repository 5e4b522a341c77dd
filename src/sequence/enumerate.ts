import { invalidArgument, requireInteger } from '../error.js'
import { dual } from './dual.js'
import type { Plain } from './polymeric.js'
import { UNITS, type Strand } from './strand.js'
import { charactersOf, cut, reverseText } from './text.js'

type Derived<S> = Plain<S, Strand>

/** An operation that gives a strand of the type that it was given, in both its forms. */
interface Transform<Args extends unknown[]> {
  (...args: Args): <S extends Strand>(strand: S) => Derived<S>
  <S extends Strand>(strand: S, ...args: Args): Derived<S>
}

/**
 * Whether the text occurs in the strand, case included.
 *
 * @category Sequences
 */
export const contains: {
  (text: string): (strand: Strand) => boolean
  (strand: Strand, text: string): boolean
} = /* @__PURE__ */ dual(2, (strand: Strand, text: string) => strand.sequence.includes(text))

/**
 * One character; a negative index counts from the end. Out of range, the fallback.
 *
 * @category Sequences
 */
export const at: {
  <A = undefined>(index: number, fallback?: A): (strand: Strand) => string | A
  <A = undefined>(strand: Strand, index: number, fallback?: A): string | A
} = /* @__PURE__ */ dual(
  3,
  (strand: Strand, index: number, fallback: unknown) =>
    indexable(strand).at(position('index', index)) ?? fallback,
)

// A strand knows its length, which spares a scan of its text.
const indexable = ({ sequence, length }: Strand): string | readonly string[] =>
  sequence.length === length ? sequence : charactersOf(sequence)

function position(name: string, value: number): number {
  if (Number.isInteger(value)) return value
  throw invalidArgument(`${name} must be a whole number, not ${value}`)
}

/**
 * Part of a strand: from `start` (by default 0) up to but not including `end`, or for `count` letters. Negative
 * positions count from the end, and all are clamped to the strand.
 *
 * @category Sequences
 */
export type Span = { readonly start?: number | undefined } & (
  | { readonly end?: number | undefined; readonly count?: undefined }
  | { readonly count: number; readonly end?: undefined }
)

/**
 * The part of a strand in a {@link Span}: `{ start: 2, end: 4 }` or `{ start: 2, count: 2 }`.
 *
 * @category Sequences
 */
export const slice: Transform<[span: Span]> = /* @__PURE__ */ dual(2, (strand: Strand, span: Span) => {
  if (typeof span !== 'object' || [span.end, span.count].every((bound) => bound !== undefined)) {
    throw invalidArgument('a slice is { start, end } or { start, count }')
  }
  const { start = 0, end = strand.length, count } = span
  const from = position('start', start) < 0 ? Math.max(strand.length + start, 0) : start
  const to = count === undefined ? position('end', end) : from + requireInteger('count', count, 0)
  return strand.with({ sequence: cut(indexable(strand), from, to) })
})

/**
 * Joins what `f` gives for each character, which may be any number of them.
 *
 * @category Sequences
 */
export const map: Transform<[f: (character: string, index: number) => string]> = /* @__PURE__ */ dual(
  2,
  (strand: Strand, f: (character: string, index: number) => string) => {
    let index = 0
    const blocks: string[] = []
    for (let start = 0, characters = indexable(strand); start < strand.length; start += MAPPED_AT_ONCE) {
      blocks.push(
        Array.from(characters.slice(start, start + MAPPED_AT_ONCE), (one) => f(one, index++)).join(''),
      )
    }
    return strand.with({ sequence: blocks.join('') })
  },
)

/** An array of every letter of a chromosome would take eight times its size. */
const MAPPED_AT_ONCE = 4096

/**
 * The strand backwards, not complemented, and then `tail`.
 *
 * @category Sequences
 */
export const reverse: Transform<[tail?: string]> = /* @__PURE__ */ dual(
  2,
  (strand: Strand, tail: string = '') => strand.with({ sequence: reverseText(strand.sequence) + tail }),
)

/**
 * Strands of one type, end to end, with the first label and the first alphabet among them.
 *
 * @category Sequences
 */
export function concat<S extends Strand>(first: S, ...rest: readonly NoInfer<Derived<S>>[]): Derived<S> {
  const strands: Strand[] = [first, ...rest]
  const other = strands.find(({ _tag }) => _tag !== first._tag)
  if (other) throw invalidArgument(`cannot join ${other._tag} to ${first._tag}`)
  const joined = {
    [UNITS]: strands.reduce((sum, { length }) => sum + length, 0),
    sequence: strands.reduce((text, { sequence }) => text + sequence, ''),
    label: strands.find(({ label }) => label !== undefined)?.label,
    alphabet: strands.find(({ alphabet }) => alphabet !== undefined)?.alphabet,
  }
  return first.with(joined)
}

/**
 * How {@link Polymer.chunkEvery} moves and ends.
 *
 * @category Sequences
 */
export interface ChunkOptions {
  /** From the start of one chunk to the start of the next. By default, the size of a chunk. */
  readonly step?: number | undefined
  /** The first short chunk ends the list. It is kept (the default), discarded, or filled from `pad`. */
  readonly leftover?: 'keep' | 'discard' | { readonly pad: string } | undefined
}

/**
 * Strands of `size` letters that start at 0, `step`, twice `step` and so on.
 *
 * @category Sequences
 */
export const chunkEvery: {
  (size: number, options?: ChunkOptions): <S extends Strand>(strand: S) => Derived<S>[]
  <S extends Strand>(strand: S, size: number, options?: ChunkOptions): Derived<S>[]
} = /* @__PURE__ */ dual(3, (strand: Strand, size: number, { step = size, leftover }: ChunkOptions = {}) => {
  requireInteger('size', size, 1)
  requireInteger('step', step, 1)
  const characters = indexable(strand)
  const chunks: string[] = []
  let start = 0
  for (; start + size <= strand.length; start += step) chunks.push(cut(characters, start, start + size))
  if (start < strand.length && leftover !== 'discard') {
    const pad = typeof leftover === 'object' ? leftover.pad : ''
    chunks.push(cut(characters, start, Infinity) + cut(charactersOf(pad), 0, start + size - strand.length))
  }
  return chunks.map((sequence) => strand.with({ sequence }))
})

/**
 * A fold over the characters of a strand that decides where its chunks end.
 *
 * @category Sequences
 */
export interface ChunkFold<State> {
  readonly initial: State
  /** Gives the next state, and perhaps the text of a chunk to emit; `done` ends the fold early. */
  readonly step: (
    state: State,
    character: string,
    index: number,
  ) => { readonly state: State; readonly emit?: string | undefined; readonly done?: boolean | undefined }
  /** The text of a last chunk, if the last state holds one. */
  readonly finish?: ((state: State) => string | undefined) | undefined
}

/**
 * The chunks that a {@link ChunkFold} emits, each as a strand.
 *
 * @category Sequences
 */
export const chunkWhile: {
  <State>(fold: ChunkFold<State>): <S extends Strand>(strand: S) => Derived<S>[]
  <S extends Strand, State>(strand: S, fold: ChunkFold<State>): Derived<S>[]
} = /* @__PURE__ */ dual(2, (strand: Strand, { initial, step, finish }: ChunkFold<unknown>) => {
  const chunks: string[] = []
  let state = initial
  let index = 0
  for (const character of strand) {
    const next = step(state, character, index++)
    state = next.state
    if (next.emit !== undefined) chunks.push(next.emit)
    if (next.done) break
  }
  const last = finish?.(state)
  if (last !== undefined) chunks.push(last)
  return chunks.map((sequence) => strand.with({ sequence }))
})
