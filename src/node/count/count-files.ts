import { TableCollector } from '../../count/table/file/collect.js'
import { settingsOf, type StrandOf } from '../../count/counter/settings.js'
import type { KmerAlphabet, StrandMode } from '../../count/shape.js'
import type { KmerTable } from '../../count/table/table.js'
import { tableOf } from '../../count/table/value.js'
import { findInputs, type InputPaths } from '../input.js'
import { resolveThreads } from '../threads/pool.js'
import { planMemory } from './memory.js'
import { withScratch } from './spill.js'
import { type CountFilesOptions, runStages } from './stages.js'

/**
 * Counts the k-mers of sequence files, compressed or not, on worker threads. The table that it gives is in memory,
 * at about 6 bytes for each distinct 31-mer and on top of `maxMemory`; `countToFile` writes one of any size.
 *
 * @category Counting
 */
export async function countFiles<
  K extends number,
  A extends KmerAlphabet = 'dna',
  S extends StrandMode = 'canonical',
>(
  paths: InputPaths,
  options: CountFilesOptions<K, A, S>,
): Promise<KmerTable<K, NoInfer<A>, StrandOf<NoInfer<A>, NoInfer<S>>>> {
  const settings = settingsOf(options)
  const inputs = findInputs(paths)
  const plan = planMemory(options.maxMemory, {
    threads: resolveThreads(options.threads),
    extraKernels: 0,
    extraBytes: 0,
    inputBytes: inputs.bytes,
  })
  const table = new TableCollector()
  const { spectrum } = await withScratch(plan, options.tmpDir, (scratch) =>
    runStages(
      inputs,
      { settings, sizes: plan.sizes, scratch, product: 'kmers' },
      { ...options, threads: plan.threads },
      ({ bytes, row }) => table.add({ bytes: bytes!, row }),
    ),
  )
  return tableOf(table.finish(settings.shape, { spectrum, tags: options.tags }))
}
