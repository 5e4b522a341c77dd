import { readdirSync } from 'node:fs'
import { commonShape } from '../../../count/table/algebra/sweep.js'
import type { TableTags } from '../../../count/table/file/layout.js'
import type { StoredTable } from '../../../count/table/file/stored.js'
import type { AnyKmerTable } from '../../../count/table/table.js'
import { tableOf } from '../../../count/table/value.js'
import { PolymericError } from '../../../error.js'
import { attempt, codeOf } from '../../io-error.js'
import { statInput } from '../../source.js'
import { openStored } from '../open.js'
import { globMatcher } from './glob.js'
import { pathOfSet, SET_SUFFIX } from './names.js'
import { indexTagsIn, orderIn, ownTagsIn } from './tags.js'

/**
 * Which sets of an index to work on.
 *
 * @category Indexes
 */
export interface SetSelection {
  /** Patterns for whole names, with `*`, `?` and `[a-c]`. By default, all sets. */
  readonly sets?: readonly string[] | undefined
}

/**
 * One table of an index.
 *
 * @category Indexes
 */
export interface IndexSet {
  readonly name: string
  /** Its place among all the sets, from 0. */
  readonly position: number
  readonly path: string
  readonly diskBytes: number
  /** Without those in which the index keeps its order and its own tags. */
  readonly tags: TableTags
  readonly table: AnyKmerTable
}

/**
 * A folder of named `.kmers` files that agree in k, alphabet and strand mode.
 *
 * @category Indexes
 */
export interface KmerIndex {
  readonly folder: string
  /** The selected sets, in the order in which they were added. Files put there by other means come last, by name. */
  readonly sets: readonly IndexSet[]
  readonly tags: TableTags
}

export const setNamesIn = (folder: string): string[] =>
  attempt('read the index', folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => entry.name.endsWith(SET_SUFFIX) && !entry.name.startsWith('.') && !entry.isDirectory())
    .map((entry) => entry.name.slice(0, -SET_SUFFIX.length))
    .sort()

export function selectorOf({ sets = [] }: SetSelection): (name: string) => boolean {
  const matchers = sets.map(globMatcher)
  return (name) => sets.length === 0 || matchers.some((matches) => matches(name))
}

/** For work that would be pointless on no set. */
export function requireSets<Set>(
  folder: string,
  sets: readonly Set[],
  selection: SetSelection,
): readonly Set[] {
  if (sets.length > 0) return sets
  const patterns = (selection.sets ?? []).map((pattern) => `'${pattern}'`).join(' or ')
  throw new PolymericError(
    'no_such_set',
    patterns ? `no set matches ${patterns}` : 'the index holds no set',
    { file: folder },
  )
}

async function readSet(
  folder: string,
  name: string,
): Promise<(Omit<IndexSet, 'position'> & { stored: StoredTable })[]> {
  const path = pathOfSet(folder, name)
  try {
    const stored = await openStored(path)
    return [
      {
        name,
        path,
        diskBytes: statInput(path).size,
        tags: ownTagsIn(stored.tags),
        table: tableOf(stored),
        stored,
      },
    ]
  } catch (error) {
    // Another process has removed it since the folder was listed.
    if (codeOf((error as Error).cause) === 'ENOENT' && !setNamesIn(folder).includes(name)) return []
    throw error
  }
}

/**
 * Lists an index. It reads only the header and trailer of each set.
 *
 * @category Indexes
 */
export async function openIndex(folder: string, selection: SetSelection = {}): Promise<KmerIndex> {
  const isSelected = selectorOf(selection)
  const found = []
  for (const name of setNamesIn(folder)) found.push(...(await readSet(folder, name)))
  const orderOf = (stored: StoredTable) => orderIn(stored.tags) ?? Number.MAX_SAFE_INTEGER
  found.sort((a, b) => orderOf(a.stored) - orderOf(b.stored))
  if (found.length > 0) commonShape(found.map(({ stored }) => stored))
  return {
    folder,
    sets: found
      .map(({ name, path, diskBytes, tags, table }, position) => ({
        name,
        position,
        path,
        diskBytes,
        tags,
        table,
      }))
      .filter(({ name }) => isSelected(name)),
    tags: Object.fromEntries(found.flatMap(({ stored }) => indexTagsIn(stored.tags))),
  }
}

/** As `openIndex`, but at least one set must be selected. */
export async function openSelected(folder: string, selection: SetSelection): Promise<KmerIndex> {
  const index = await openIndex(folder, selection)
  requireSets(folder, index.sets, selection)
  return index
}
