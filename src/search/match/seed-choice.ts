// Decides how the kernel finds each pattern. A wrong estimate costs time and never changes a result.
//
// Every `stride` letters the kernel reads a gram of `q` letters. A window of `q + stride - 1` positions of a
// pattern holds one such gram wherever it lies, so the grams that the window can spell are its seeds. With
// errors, a pattern is cut into pieces of which one must have few; seeds then include that many mismatches.

import { Class } from '../query/classes.js'
import { codeOf } from '../query/kmer-source.js'
import { countBits } from '../query/packed-bases.js'
import { type Pattern, patternAt, type PatternTable, Trait } from './patterns.js'

export interface Shape {
  readonly q: number
  readonly stride: number
}

/** How one pattern is seeded. */
export interface Seeding {
  /** Where its windows start. */
  readonly windows: readonly number[]
  /** Mismatches that a seed may have. */
  readonly slack: number
}

/** Patterns that are seeded alike. */
export interface SeededGroup extends Seeding {
  readonly ids: readonly number[]
}

export interface SeedChoice {
  readonly seeded: readonly { readonly shape: Shape; readonly groups: readonly SeededGroup[] }[]
  readonly swept: readonly number[]
}

const GRAM_LENGTHS = [4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16]
const STRIDES = [1, 2, 4, 8, 16]

const SHAPES: readonly Shape[] = /* @__PURE__ */ GRAM_LENGTHS.flatMap((q) =>
  STRIDES.map((stride) => ({ q, stride })),
)

/** Rough times in nanoseconds, from profiles on reads. */
const COST = {
  /** Of looking one gram up in a sieve that fits the caches, and in one that is far too large. */
  sample: 1,
  uncachedSample: 24,
  /** Of verifying one start, without and with indels. */
  candidate: 40,
  indelCandidate: 120,
  /** For each letter and each position that a sweep compares. */
  sweptPosition: 0.035,
  /** For each letter of a sweep with indels. */
  sweptEdits: 3,
  /** Of making and storing a seed, spread over a hundred million letters of input. */
  seed: 2e-6,
} as const

/** With about this many patterns, a sieve starts to miss the caches. */
const CACHED_PATTERNS = 20_000

/** Seeds of all patterns together: 12 bytes each on every thread. */
const MAX_SEEDS = 2 ** 23

/** With more mismatches than this in a gram, there are too many seeds to be of use. */
const MAX_SLACK = 3

/** Windows are looked for among a piece's first positions, so that a long pattern is as quick to plan. */
const SEARCHED_POSITIONS = 128

/** For each class, the two-bit codes of its letters, a bit for each. */
const CLASS_CODES = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, position) => {
  const has = (classes: number): number => Number((position & (classes | Class.other)) !== 0)
  return has(Class.A) | (has(Class.C) << 1) | (has(Class.T | Class.U) << 2) | (has(Class.G | Class.N) << 3)
})

/** The codes that a position accepts. */
export const codesAt = ({ positions, traits }: Pattern, index: number): number =>
  traits & Trait.literal ? 1 << codeOf(positions[index]!) : CLASS_CODES[positions[index]!]!

/** All that the costs of a pattern depend on. */
interface Profile {
  readonly length: number
  readonly errors: number
  readonly indels: boolean
  /** The number of codes that each position accepts; empty if that is always 1. */
  readonly choices: readonly number[]
  readonly ids: number[]
}

function choicesOf(pattern: Pattern): number[] {
  const { length } = pattern.positions
  let plain = 0
  while (plain < length && countBits(codesAt(pattern, plain)) === 1) plain++
  const choices: number[] = []
  for (let index = 0; plain < length && index < length; index++)
    choices.push(countBits(codesAt(pattern, index)))
  return choices
}

function profilesOf(table: PatternTable): Profile[] {
  const profiles = new Map<string, Profile>()
  for (let id = 0; id < table.count; id++) {
    const pattern = patternAt(table, id)
    if (pattern.traits & Trait.kmers) continue
    const { errors, positions } = pattern
    const indels = (pattern.traits & Trait.indels) !== 0
    const choices = choicesOf(pattern)
    const key = `${positions.length} ${errors} ${Number(indels)} ${choices.join('')}`
    const profile = profiles.get(key)
    if (profile) profile.ids.push(id)
    else profiles.set(key, { length: positions.length, errors, indels, choices, ids: [id] })
  }
  return [...profiles.values()]
}

/** Grams of `q` letters within `slack` mismatches of a given one. */
function neighbours(q: number, slack: number): number {
  let total = 0
  for (let errors = 0, count = 1; errors <= slack; errors++) {
    total += count
    count *= (3 * (q - errors)) / (errors + 1)
  }
  return total
}

interface Window {
  start: number
  grams: number
}

/** The window between two positions that spells the fewest grams, and how many those are. */
function bestWindow({ choices }: Profile, { q, stride }: Shape, from: number, to: number): Window {
  if (choices.length === 0) return { start: from, grams: stride }
  const spellings: number[] = []
  const best = { start: from, grams: Infinity }
  let product = 1
  let sum = 0
  for (let end = from, last = Math.min(to, from + SEARCHED_POSITIONS); end < last; end++) {
    product *= choices[end]!
    const start = end - q + 1
    if (start < from) continue
    sum += product - (spellings.length >= stride ? spellings[spellings.length - stride]! : 0)
    if (spellings.push(product) >= stride && sum < best.grams) {
      best.start = start - stride + 1
      best.grams = sum
    }
    product /= choices[start]!
  }
  return best
}

type Offer = Seeding & { readonly cost: number }

function bestOffer(profile: Profile, shape: Shape, maxSeeds: number): Offer | undefined {
  const { length, errors, indels } = profile
  let best: Offer | undefined
  for (let slack = 0; slack <= (indels ? 0 : Math.min(errors, MAX_SLACK)); slack++) {
    const pieces = Math.ceil((errors + 1) / (slack + 1))
    const pieceLength = Math.floor(length / pieces)
    if (pieceLength < shape.q + shape.stride - 1) continue
    const windows: number[] = []
    let seeds = 0
    for (let piece = 0; piece < pieces; piece++) {
      const { start, grams } = bestWindow(profile, shape, piece * pieceLength, (piece + 1) * pieceLength)
      windows.push(start)
      seeds += grams * neighbours(shape.q, slack)
    }
    const candidates = seeds / 4 ** shape.q / shape.stride
    const cost = candidates * (indels ? COST.indelCandidate : COST.candidate) + seeds * COST.seed
    if (seeds <= maxSeeds && cost < (best?.cost ?? Infinity)) best = { windows, slack, cost }
  }
  return best
}

function sweepCost({ length, errors, indels, choices }: Profile): number {
  if (indels) return COST.sweptEdits
  const vagueness = choices.length === 0 ? 1 : choices.reduce((sum, count) => sum + count) / length
  // A sweep gives a block up after a few positions, and still verifies each start that survives.
  const compared = Math.min(length, (6 + 2 * errors) * vagueness)
  const hitRate = (vagueness / 4) ** length * neighbours(length, Math.min(errors, MAX_SLACK))
  return compared * COST.sweptPosition + Math.min(1, hitRate) * COST.candidate
}

/** Adds the shape that saves most, for as long as one saves more than its own pass over the letters costs. */
export function chooseSeeds(table: PatternTable): SeedChoice {
  const profiles = profilesOf(table)
  const maxSeeds = Math.max(2, MAX_SEEDS / table.count)
  const longest = profiles.reduce((most, { length }) => Math.max(most, length), 0)
  const shapes = SHAPES.filter(({ q, stride }) => q + stride - 1 <= longest)
  const offered = shapes.map((shape) =>
    profiles.map((profile) => bestOffer(profile, shape, maxSeeds)?.cost ?? Infinity),
  )
  const sampleCost = Math.min(COST.uncachedSample, COST.sample * (1 + table.count / CACHED_PATTERNS))
  const costs = profiles.map(sweepCost)
  const chosen = profiles.map((): Shape | undefined => undefined)
  while (true) {
    const savings = shapes.map(({ stride }, shape) =>
      offered[shape]!.reduce(
        (sum, cost, index) => sum + Math.max(0, costs[index]! - cost) * profiles[index]!.ids.length,
        -sampleCost / stride,
      ),
    )
    const best = savings.indexOf(Math.max(...savings))
    if (best < 0 || savings[best]! <= 0) break
    offered[best]!.forEach((cost, index) => {
      if (cost >= costs[index]!) return
      costs[index] = cost
      chosen[index] = shapes[best]
    })
  }

  const profilesWith = (shape: Shape | undefined): Profile[] =>
    profiles.filter((_, index) => chosen[index] === shape)
  return {
    seeded: shapes
      .filter((shape) => chosen.includes(shape))
      .map((shape) => ({
        shape,
        groups: profilesWith(shape).map((profile) => ({
          ...bestOffer(profile, shape, maxSeeds)!,
          ids: profile.ids,
        })),
      })),
    swept: profilesWith(undefined).flatMap(({ ids }) => ids),
  }
}
