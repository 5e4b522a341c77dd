import { statSync, unlinkSync } from 'node:fs'
import type { TableFilter } from '../../../count/table/algebra/select.js'
import { storedOf } from '../../../count/table/value.js'
import { invalidArgument } from '../../../error.js'
import { attempt } from '../../io-error.js'
import type { RunOptions } from '../../run-options.js'
import { identityOf, openStored } from '../open.js'
import { commitSets, type IndexWriteOptions } from './commit.js'
import { tagsOfFilter, writeFiltered } from './filter.js'
import { withLock } from './lock.js'
import { pathOfSet } from './names.js'
import {
  openSelected,
  requireSets,
  selectorOf,
  setNamesIn,
  type IndexSet,
  type SetSelection,
} from './open.js'

/**
 * Which sets go to another index, and how.
 *
 * @category Indexes
 */
export interface CopySetsOptions extends SetSelection, IndexWriteOptions {}

/**
 * How many distinct k-mers of a set passed a filter.
 *
 * @category Indexes
 */
export interface FilteredSet {
  readonly name: string
  readonly kept: number
  readonly total: number
}

function isSameFolder(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) =>
    attempt('read the index', path, () => statSync(path, { bigint: true, throwIfNoEntry: false })),
  )
  return first?.dev === second?.dev && first?.ino === second?.ino
}

/** `onWritten` is told where each copy lies before it takes its name. */
async function transfer(
  source: string,
  destination: string,
  options: CopySetsOptions,
  filter: TableFilter = {},
  onWritten?: (set: IndexSet, path: string) => Promise<unknown>,
): Promise<readonly IndexSet[]> {
  const { sets } = await openSelected(source, options)
  if (isSameFolder(source, destination))
    throw invalidArgument(`${destination} is also the source; choose another index`)
  const copies = sets.map((set) => ({
    name: set.name,
    tags: set.tags,
    async write(path: string, tags: IndexSet['tags']) {
      await writeFiltered(storedOf(set.table), filter, path, tags, options)
      await onWritten?.(set, path)
    },
  }))
  await commitSets(destination, storedOf(sets[0]!.table).shape, copies, options)
  return sets
}

function identityAt(path: string): string | undefined {
  const stats = attempt('read', path, () => statSync(path, { throwIfNoEntry: false }))
  return stats && identityOf(stats)
}

const remove = (path: string): void => attempt('remove', path, () => unlinkSync(path))

/**
 * Appends sets to another index, which is made if it is missing, with their tags and spectra. Gives their names.
 *
 * @category Indexes
 */
export async function copySets(
  source: string,
  destination: string,
  options: CopySetsOptions = {},
): Promise<string[]> {
  return (await transfer(source, destination, options)).map(({ name }) => name)
}

/**
 * Copies sets, and removes them from the source only once all the copies are on disk. After a crash a set may be in
 * both indexes, but never in neither.
 *
 * @category Indexes
 */
export async function moveSets(
  source: string,
  destination: string,
  options: CopySetsOptions = {},
): Promise<string[]> {
  const identities = () =>
    new Map(
      setNamesIn(source)
        .filter(selectorOf(options))
        .map((name) => [name, identityAt(pathOfSet(source, name))]),
    )
  const before = identities()
  const sets = await transfer(source, destination, options)
  await withLock(source, options, () => {
    const now = identities()
    for (const { name, path } of sets) {
      if (now.get(name) === undefined) continue
      if (now.get(name) === before.get(name)) remove(path)
      else options.onWarning?.(`${path} was replaced while it was being moved, so it stays`)
    }
  })
  return sets.map(({ name }) => name)
}

/**
 * Removes the sets that match, damaged or not, and gives their names. At least one pattern is needed.
 *
 * @category Indexes
 */
export async function removeSets(
  folder: string,
  options: { readonly sets: readonly string[] } & RunOptions,
): Promise<string[]> {
  if (options.sets.length === 0) throw invalidArgument("say which sets to remove; '*' is all of them")
  const selected = () => requireSets(folder, setNamesIn(folder).filter(selectorOf(options)), options)
  selected()
  return withLock(folder, options, () =>
    selected().map((name) => {
      remove(pathOfSet(folder, name))
      return name
    }),
  )
}

/**
 * Appends to another index what passes the filter of each set. Tags and spectra stay as they were.
 *
 * @category Indexes
 */
export async function filterSets(
  source: string,
  destination: string,
  options: CopySetsOptions & TableFilter,
): Promise<FilteredSet[]> {
  const filterTags = tagsOfFilter(options)
  if (Object.keys(filterTags).length === 0) throw invalidArgument('give a bound on the count or the entropy')
  const indexTags = { ...filterTags, filtered_from: source, ...options.indexTags }
  const results: FilteredSet[] = []
  await transfer(source, destination, { ...options, indexTags }, options, async ({ name, table }, path) =>
    results.push({ name, kept: (await openStored(path)).size, total: table.size }),
  )
  return results
}
