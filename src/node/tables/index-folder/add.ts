import { settingsOf } from '../../../count/counter/settings.js'
import { checkFilter, type TableFilter } from '../../../count/table/algebra/select.js'
import { requireExpected } from '../../../count/table/expect.js'
import type { TableTags } from '../../../count/table/file/layout.js'
import type { StoredTable } from '../../../count/table/file/stored.js'
import type { AnyKmerTable } from '../../../count/table/table.js'
import { findTop } from '../../../count/table/top.js'
import { storedOf } from '../../../count/table/value.js'
import { requireInteger } from '../../../error.js'
import { DEFAULT_K, type Kmer } from '../../../packed/kmer/value.js'
import { countToFile } from '../../count/count-to-file.js'
import type { CountFilesOptions } from '../../count/stages.js'
import { findInputs, type InputPaths } from '../../input.js'
import { drive } from '../drive.js'
import { openStored } from '../open.js'
import { commitSets, openIfPresent, type IndexWriteOptions } from './commit.js'
import { tagsOfFilter, writeFiltered } from './filter.js'
import { requireSetName } from './names.js'
import { requireOwnTags } from './tags.js'

/**
 * What goes into a new set.
 *
 * @category Indexes
 */
export interface AddToIndexOptions extends Omit<CountFilesOptions, 'k'>, TableFilter, IndexWriteOptions {
  /** It becomes a file's name: no slash, colon or leading dot. */
  readonly name: string
  /** By default k, the alphabet and the strand mode are the index's; a new index has canonical 31-mers. */
  readonly k?: number | undefined
  /** How many of the most frequent k-mers to give back, from before the filter. */
  readonly top?: number | undefined
}

/**
 * Adds one set to an index, which is made if it is missing: the k-mers of all the inputs together, or a table.
 *
 * @category Indexes
 */
export async function addToIndex(
  folder: string,
  source: InputPaths | AnyKmerTable,
  options: AddToIndexOptions,
): Promise<{ top: [kmer: Kmer, count: number][] }> {
  const name = requireSetName(options.name)
  const limit = requireInteger('the number of most frequent k-mers', options.top ?? 0, 0)
  const isFiles = typeof source === 'string' || Array.isArray(source)
  const given = isFiles ? undefined : storedOf(source as AnyKmerTable)
  const paths = isFiles ? findInputs(source as InputPaths).paths : []
  const usual = (await openIfPresent(folder)).sets[0]?.table
  const counting = {
    ...options,
    k: options.k ?? usual?.k ?? DEFAULT_K,
    alphabet: options.alphabet ?? usual?.alphabet,
    strand: options.strand ?? usual?.strand,
    format: 'kmers' as const,
  }
  const shape = given ? requireExpected(given, options).shape : settingsOf(counting).shape
  // Refuses a mistaken filter before the count, not after it.
  checkFilter(shape, options)

  let top: [Kmer, number][] = []
  const rewrite = async (table: StoredTable, path: string, tags: TableTags): Promise<void> => {
    if (limit > 0) top = await drive(findTop(table, limit), options)
    await writeFiltered(table, options, path, tags, options)
  }
  const write = async (path: string, tags: TableTags): Promise<unknown> => {
    if (given) return rewrite(given, path, tags)
    if (limit === 0 && options.entropyAbove === undefined)
      return countToFile(paths, path, { ...counting, tags })
    const counted = `${path}.unfiltered`
    await countToFile(
      paths,
      counted,
      limit > 0 ? { ...counting, minCount: undefined, maxCount: undefined } : counting,
    )
    return rewrite(await openStored(counted), path, tags)
  }

  const set = { name, tags: { ...given?.tags, ...requireOwnTags(options.tags) }, write }
  await commitSets(folder, shape, [set], {
    ...options,
    indexTags: { ...tagsOfFilter(options), ...options.indexTags },
  })
  return { top }
}
