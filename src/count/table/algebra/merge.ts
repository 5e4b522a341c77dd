import { createTableKernel } from '../../../kernel/table.js'
import type { Entries } from '../../entries.js'
import type { TableShape } from '../../shape.js'
import type { SliceRange } from '../file/layout.js'
import type { StoredTable } from '../file/stored.js'
import type { SpectrumTally } from '../spectrum.js'
import { entropyDropper } from './entropy.js'
import type { CheckedFilter } from './select.js'
import { Sweep, type Run } from './sweep.js'

/** Which k-mers a merge keeps, and with what count. */
export interface MergeRule {
  /** The bounds on the summed weights of the tables that hold a k-mer. */
  readonly leastHolders: number
  readonly mostHolders: number
  /** The first table weighs 1, and each other this much. */
  readonly laterWeight: number
  /** Keeps the least of a k-mer's counts, not their sum. */
  readonly keepsLeast: boolean
}

export interface MergeScope {
  readonly range: SliceRange
  readonly filter: CheckedFilter
  /** Is given the counts before the filter. */
  readonly tally?: SpectrumTally | undefined
}

type Span = Pick<Run, 'start' | 'end'>

const NOTHING: Span = { start: 0, end: 0 }

/**
 * Merges the runs of each step two by two, back and forth between two spare areas. A heap would mispredict a branch
 * at each of its levels; a merge of two has none to mispredict, and shared k-mers shrink it at every round.
 */
export function* mergeTables(
  tables: readonly StoredTable[],
  shape: TableShape,
  { leastHolders, mostHolders, laterWeight, keepsLeast }: MergeRule,
  { range, filter: { minCount, maxCount, entropyAbove, entropyWordSize }, tally }: MergeScope,
): Generator<Entries> {
  const kernel = createTableKernel()
  const sweep = new Sweep(kernel, tables, shape, 3)
  const { columns, capacity } = sweep
  const area = capacity * tables.length
  const holders = kernel.reserve(3 * area * 4)
  kernel.view(Uint32Array, holders, area).fill(1, 0, capacity).fill(laterWeight, capacity)
  const keepsAnyHolders = leastHolders <= 1 && mostHolders >= 1 + (tables.length - 1) * laterWeight
  const dropLowEntropy =
    entropyAbove === undefined ? undefined : entropyDropper(kernel, shape.k, entropyAbove, entropyWordSize)

  const mergePairs = (runs: readonly Span[], output: number): Span[] =>
    Array.from({ length: Math.ceil(runs.length / 2) }, (_, pair) => {
      const [a, b, start] = [runs[2 * pair]!, runs[2 * pair + 1] ?? NOTHING, output]
      output = kernel.exports.mergeRuns(
        columns.address,
        holders,
        a.start,
        a.end,
        b.start,
        b.end,
        start,
        keepsLeast,
      )
      return { start, end: output }
    })
  const keep = ({ start, end }: Span, least: number, most: number): Span => ({
    start: area,
    end: kernel.exports.keepEntries(
      columns.address,
      holders,
      start,
      end,
      area,
      leastHolders,
      mostHolders,
      least,
      most,
    ),
  })

  for (const step of sweep.steps(range)) {
    let runs: readonly Span[] = step
    for (let round = 0; runs.length > 1; round++) runs = mergePairs(runs, area * (1 + (round % 2)))
    let kept = runs[0] ?? NOTHING
    if (!keepsAnyHolders) kept = keep(kept, 1, Infinity)
    tally?.add(columns.entries(kept.start, kept.end).counts)
    if (minCount > 1 || maxCount < Infinity) kept = keep(kept, minCount, maxCount)
    if (dropLowEntropy) {
      dropLowEntropy(columns, kept.start, kept.end)
      kept = keep(kept, 1, Infinity)
    }
    yield columns.entries(kept.start, kept.end)
  }
}
