import { reportOnce } from '../../search/filter/warnings.js'
import type { Sampler } from '../../search/select/reads.js'
import { addTotals, noTotals, type SearchReply, type SearchSetup } from '../../search/select/searcher.js'
import type { RunOptions } from '../run-options.js'
import { withPool } from '../threads/pool.js'
import { searchJob } from './job.js'
import type { Resumption, Sources } from './sources.js'

/**
 * What was read and selected.
 *
 * @category Searching
 */
export interface SearchTotals {
  /** The records read; both mates count. */
  readonly records: number
  readonly letters: number
  /** The records selected, or the pairs. */
  readonly selected: number
  /** If hits were annotated or tallied: the windows of k letters in the records searched, and those in a set. */
  readonly kmers?: { readonly windows: number; readonly hits: number }
}

/**
 * The totals of a run, and of each of its inputs.
 *
 * @category Searching
 */
export interface SearchSummary extends SearchTotals {
  readonly inputs: readonly (SearchTotals & { readonly file: string })[]
}

export interface Run extends RunOptions {
  readonly sample?: Sampler | undefined
}

/** Searches the sources on as many threads as is worth it, and hands each reply to `consume` in order. */
export async function runSearch(
  sources: Sources,
  setup: SearchSetup,
  run: Run,
  consume: (reply: SearchReply) => Promise<void> | void,
): Promise<SearchSummary> {
  const { filter, taxids, widths } = setup.criteria
  const isPortable = !filter || (await import('../../search/filter/filter.js')).isPortable(filter)
  const warn = reportOnce(run.onWarning)
  const sums = sources.paths.map(noTotals)
  const options = { threads: isPortable ? run.threads : 1, signal: run.signal, bytes: sources.bytes }
  const { sample } = run
  const maySlice = isPortable && !sample && !taxids && !setup.tally?.kmers?.listsPositions
  let resume: Resumption | undefined
  // Threads that have met a refusal may hold half an answer, so the rest of the run gets new ones.
  do {
    const requests = sources.requests({ sample, maySlice, resume })
    resume = await withPool(searchJob, setup, options, async (pool) => {
      for await (const reply of pool.map(requests)) {
        const { source } = reply
        const sum = sums[source]!
        if ('isRefusal' in reply) return { source, records: sum.records }
        reply.warnings.forEach(warn)
        if (reply.totals) addTotals(sum, reply.totals)
        if (reply.reached !== undefined) sources.noteProgress(source, reply.reached, sum.records)
        await consume(reply)
      }
      return undefined
    })
  } while (resume)

  const countsKmers = widths.some(Boolean) && Boolean(setup.annotation ?? setup.tally)
  const [total, ...inputs] = [sums.reduce(addTotals, noTotals()), ...sums].map(
    ({ windows, sharedWindows: hits, ...totals }): SearchTotals =>
      countsKmers ? { ...totals, kmers: { windows, hits } } : totals,
  )
  return { ...total!, inputs: sources.names.map((file, source) => ({ file, ...inputs[source]! })) }
}
