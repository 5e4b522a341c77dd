import { baseCodes, NOT_A_BASE } from '../../sequence/nucleotides.js'

const BASES = 'ACGT'
const TETRAS = 256
const SIGNIFICANT_DIGITS = 5

const CODES = baseCodes()

/** A 4-mer's code has its first base highest, so that codes sort alphabetically. */
const basesIn = (tetra: number): number[] => [6, 4, 2, 0].map((shift) => (tetra >> shift) & 3)

const OPENINGS = Array.from({ length: TETRAS }, (_, tetra) => {
  const letters = basesIn(tetra).map((base) => BASES[base])
  return `{"tetra":"${letters.join('')}","percentage":`
})

const CANONICAL = Uint8Array.from({ length: TETRAS }, (_, tetra) =>
  Math.min(
    tetra,
    basesIn(tetra).reduceRight((reverse, base) => 4 * reverse + (3 - base), 0),
  ),
)

export interface Frequencies {
  readonly distinct: number
  /** `[{"tetra":"ATCG","percentage":33.333},...]`, the commonest first and ties in alphabetical order. */
  readonly json: string
}

export interface Composition {
  /** Of A, C, G and T, and 0 where there are none. */
  readonly gcPercent: number
  readonly tetras: Frequencies
  readonly canonicalTetras: Frequencies
}

const counts = new Uint32Array(TETRAS)
const canonicalCounts = new Uint32Array(TETRAS)
const ranking = new Float64Array(TETRAS)

function frequenciesOf(tally: Uint32Array, windows: number, top: number): Frequencies {
  let distinct = 0
  for (let tetra = 0; tetra < TETRAS; tetra++)
    if (tally[tetra]! > 0) ranking[distinct++] = (windows - tally[tetra]!) * TETRAS + tetra
  let json = ''
  let count = 0
  let closing = ''
  for (const rank of ranking.subarray(0, distinct).sort().subarray(0, top)) {
    const tetra = rank % TETRAS
    if (tally[tetra] !== count) {
      count = tally[tetra]!
      closing = `${Number(((100 * count) / windows).toPrecision(SIGNIFICANT_DIGITS))}}`
    }
    json += (json && ',') + OPENINGS[tetra]! + closing
  }
  return { distinct, json: `[${json}]` }
}

/** Case is ignored, U is T, and any other letter voids the windows that hold it. Lists are cut to `top`. */
export function compositionOf(letters: Uint8Array, top = TETRAS): Composition {
  counts.fill(0)
  canonicalCounts.fill(0)
  let [bases, strong, windows] = [0, 0, 0]
  for (let at = 0, tetra = 0, run = 0; at < letters.length; at++) {
    const code = CODES[letters[at]!]!
    run = code === NOT_A_BASE ? 0 : run + 1
    if (run === 0) continue
    bases++
    strong += Number(code === 1 || code === 2)
    tetra = ((tetra << 2) | code) % TETRAS
    if (run < 4) continue
    windows++
    counts[tetra]!++
    canonicalCounts[CANONICAL[tetra]!]!++
  }
  return {
    gcPercent: bases && (100 * strong) / bases,
    tetras: frequenciesOf(counts, windows, top),
    canonicalTetras: frequenciesOf(canonicalCounts, windows, top),
  }
}
