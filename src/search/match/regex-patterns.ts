import { ASCII_CODES } from '../../sequence/text.js'
import { BASES, Class } from '../query/classes.js'
import type { Regex } from '../query/regex.js'
import { countBits } from '../query/packed-bases.js'
import { type Pattern, Trait } from './patterns.js'

type Step = Extract<Regex, { kind: 'letters' | 'assertion' }>

/** One way through a regex. */
type Path = readonly Step[]

/** Written out, a regex may grow this much in paths and in positions. Past that re2js is the better bet. */
const MAX_PATHS = 256
const MAX_PATH_LENGTH = 1024

/** A gate with less information than four bases lets most reads through. */
const LEAST_GATE_BITS = 8

function joined(heads: Path[] | undefined, tails: Path[] | undefined): Path[] | undefined {
  if (!heads || !tails || heads.length * tails.length > MAX_PATHS) return undefined
  const paths = heads.flatMap((head) => tails.map((tail) => head.concat(tail)))
  return paths.every((path) => path.length <= MAX_PATH_LENGTH) ? paths : undefined
}

function pathsOfRepeat({ part, min, max, isLazy }: Regex & { kind: 'repeat' }): Path[] | undefined {
  const once = max === Infinity ? undefined : pathsOf(part)
  if (!once) return undefined
  let paths: Path[] | undefined = [[]]
  for (let count = max; count > 0 && paths; count--) {
    paths = joined(once, paths)
    if (paths && count > min) paths = isLazy ? [[], ...paths] : [...paths, []]
  }
  return paths
}

/** Every way through, in the order in which the regex prefers them; nothing if there are too many. */
function pathsOf(regex: Regex): Path[] | undefined {
  switch (regex.kind) {
    case 'letters':
    case 'assertion':
      return [[regex]]
    case 'sequence':
      if (regex.parts.every((part) => part.kind === 'letters')) return [regex.parts]
      return regex.parts.reduce<Path[] | undefined>(
        (paths, part) => paths && joined(paths, pathsOf(part)),
        [[]],
      )
    case 'choice': {
      const options = regex.parts.map(pathsOf)
      return options.every((paths) => paths !== undefined) ? options.flat() : undefined
    }
    case 'repeat':
      return pathsOfRepeat(regex)
  }
}

const NAMED_CLASSES = ['A', 'C', 'G', 'T', 'U', 'N'] as const

/** The letters as the kernel sees them; nothing if the set tells apart cases that the kernel folds. */
function folded(letters: string, caseSensitive: boolean): string | undefined {
  if (caseSensitive) return letters
  const upper = letters.replace(/[^A-Z]/g, '')
  return upper.toLowerCase() === letters.replace(/[^a-z]/g, '') ? letters.replace(/[a-z]/g, '') : undefined
}

function classOf(letters: string, caseSensitive: boolean): number | undefined {
  const named = NAMED_CLASSES.filter((letter) => letters.includes(letter))
  const accepted = named.reduce((bits, letter) => bits | Class[letter], 0)
  const others = letters.length - named.length
  if (others === 0) return accepted
  return others === ASCII_CODES - NAMED_CLASSES.length - (caseSensitive ? 0 : 26)
    ? accepted | Class.other
    : undefined
}

/** A set of letters as a class and as a literal's letter, where it can be one. */
interface Position {
  readonly asClass: number | undefined
  readonly asLetter: number | undefined
  /** How much it says about a letter; 0 if it can be neither. */
  readonly bits: number
}

/** Writes regexes as patterns for the kernel, where they are plain enough. */
export class RegexFlattener {
  readonly #positions = new Map<string, Position>()

  constructor(private readonly caseSensitive: boolean) {}

  patternsOf(regex: Regex, isReverse: boolean): Pattern[] | undefined {
    const traits = Trait.disjoint | (isReverse ? Trait.reverse : 0)
    const patterns = pathsOf(regex)?.map((path) => this.#patternOf(path, traits))
    return patterns?.every((pattern) => pattern !== undefined) ? patterns : undefined
  }

  /** Patterns of which every match of the regex holds one; nothing if it has none that is rare enough. */
  gateOf(regex: Regex): Pattern[] | undefined {
    const paths = this.#factorsOf(regex)
    if (this.#rarityOf(paths) < LEAST_GATE_BITS) return undefined
    const patterns = paths.map((path) => this.#patternOf(path, 0))
    return patterns.every((pattern) => pattern !== undefined) ? patterns : undefined
  }

  #factorsOf(regex: Regex): Path[] {
    if (regex.kind === 'choice') return regex.parts.flatMap((part) => this.#factorsOf(part))
    let run: Step[] = []
    const candidates: Path[][] = [[run]]
    for (const whole of regex.kind === 'sequence' ? regex.parts : [regex]) {
      const { part, min, max } = whole.kind === 'repeat' ? whole : { part: whole, min: 1, max: 1 }
      const isPlain = part.kind === 'letters' && this.#positionOf(part.letters).bits > 0
      const copies = isPlain ? Array<Step>(min).fill(part) : []
      run.push(...copies)
      if (!isPlain || max > min) candidates.push([(run = copies)])
      if (min > 0 && part.kind !== 'letters' && part.kind !== 'assertion')
        candidates.push(this.#factorsOf(part))
    }
    return candidates.reduce((best, paths) => (this.#rarityOf(paths) > this.#rarityOf(best) ? paths : best))
  }

  /** Minus the logarithm of the chance that one of the paths matches at a given start. */
  #rarityOf(paths: readonly Path[]): number {
    const bitsOf = (step: Step): number => (step.kind === 'letters' ? this.#positionOf(step.letters).bits : 0)
    const chanceOf = (path: Path): number => 2 ** -path.reduce((bits, step) => bits + bitsOf(step), 0)
    return -Math.log2(paths.reduce((chance, path) => chance + chanceOf(path), 0))
  }

  #patternOf(path: Path, traits: number): Pattern | undefined {
    const positions: Position[] = []
    for (const [index, step] of path.entries()) {
      if (step.kind === 'letters') positions.push(this.#positionOf(step.letters))
      else if (step.assertion === '^' && index === 0) traits |= Trait.atStart
      else if (step.assertion === '$' && index === path.length - 1) traits |= Trait.atEnd
      else return undefined
    }
    if (positions.length === 0) return undefined
    const classes = positions.map(({ asClass }) => asClass)
    if (classes.every((value) => value !== undefined))
      return { positions: Uint8Array.from(classes), errors: 0, traits }
    const letters = positions.map(({ asLetter }) => asLetter)
    if (!letters.every((value) => value !== undefined)) return undefined
    return { positions: Uint8Array.from(letters), errors: 0, traits: traits | Trait.literal }
  }

  #positionOf(set: string): Position {
    let position = this.#positions.get(set)
    if (!position) {
      const letters = folded(set, this.caseSensitive)
      const asClass = letters ? classOf(letters, this.caseSensitive) : undefined
      const asLetter = letters?.length === 1 ? letters.charCodeAt(0) : undefined
      const bases = asClass === undefined ? 4 : Math.max(1, countBits(asClass & BASES))
      position = { asClass, asLetter, bits: asLetter === undefined ? 2 - Math.log2(bases) : 2 }
      this.#positions.set(set, position)
    }
    return position
  }
}
