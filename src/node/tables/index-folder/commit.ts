import { closeSync, existsSync, fsyncSync, openSync, renameSync } from 'node:fs'
import type { TableShape } from '../../../count/shape.js'
import { requireAlike } from '../../../count/table/algebra/sweep.js'
import type { TableTags } from '../../../count/table/file/layout.js'
import { storedOf } from '../../../count/table/value.js'
import { PolymericError } from '../../../error.js'
import { attempt } from '../../io-error.js'
import type { RunOptions } from '../../run-options.js'
import { discardTemporary, withFolders } from '../../temporary.js'
import { makeWorkingFolder, withLock } from './lock.js'
import { pathOfSet } from './names.js'
import { openIndex, type KmerIndex } from './open.js'
import { orderIn, tagsOfSet } from './tags.js'

/** How sets are put into an index. */
export interface IndexWriteOptions extends RunOptions {
  /** Replaces a set of the same name, and puts the new one last. */
  readonly force?: boolean | undefined
  /** Tags for the index as a whole. */
  readonly indexTags?: TableTags | undefined
}

export interface NewSet {
  readonly name: string
  readonly tags: TableTags
  /** Writes the table, with exactly these tags. */
  write(path: string, tags: TableTags): Promise<unknown>
}

export const openIfPresent = async (folder: string): Promise<KmerIndex> =>
  existsSync(folder) ? openIndex(folder) : { folder, sets: [], tags: {} }

function requireRoom(
  index: KmerIndex,
  shape: TableShape,
  sets: readonly NewSet[],
  force: boolean | undefined,
): void {
  const first = index.sets[0]
  if (first) requireAlike(storedOf(first.table).shape, first.path, shape, 'the new set')
  const names = new Set(index.sets.map(({ name }) => name))
  // The second test is for file systems that ignore case.
  const taken = sets.find(({ name }) => names.has(name) || existsSync(pathOfSet(index.folder, name)))
  if (taken && !force) {
    const reason = `the index already has a set '${taken.name}'; choose another name, or force its replacement`
    throw new PolymericError('set_exists', reason, { file: index.folder })
  }
}

/** Makes a file's bytes, or a folder's names, survive a power cut. */
function flush(path: string, mode: 'r' | 'r+'): void {
  const descriptor = openSync(path, mode)
  try {
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** An error names the set as the user knows it, not its hidden copy. */
async function writeStaged(set: NewSet, tags: TableTags, stage: string, folder: string): Promise<void> {
  const path = pathOfSet(stage, set.name)
  try {
    await set.write(path, tags)
    attempt('write', path, () => flush(path, 'r+'))
  } catch (error) {
    if (!(error instanceof PolymericError && error.file?.startsWith(path))) throw error
    throw new PolymericError(error._tag, error.reason, {
      file: pathOfSet(folder, set.name),
      cause: error.cause,
    })
  }
}

/**
 * Writes sets in a hidden folder and, once all are whole and on disk, renames them into the index. A crash leaves each
 * name with its old set or its new one.
 */
export async function commitSets(
  folder: string,
  shape: TableShape,
  sets: readonly NewSet[],
  options: IndexWriteOptions,
): Promise<void> {
  const before = await openIfPresent(folder)
  requireRoom(before, shape, sets, options.force)
  const firstOrder = before.sets.reduce(
    (next, { table }) => Math.max(next, (orderIn(table.tags) ?? -1) + 1),
    0,
  )
  const indexTags = { ...before.tags, ...options.indexTags }

  await withFolders([folder], async () => {
    const stage = makeWorkingFolder(folder, 'stage')
    try {
      for (const [offset, set] of sets.entries()) {
        await writeStaged(set, tagsOfSet(set.tags, indexTags, firstOrder + offset), stage, folder)
      }
      await withLock(folder, options, async () => {
        requireRoom(await openIndex(folder), shape, sets, options.force)
        attempt('write to the index', folder, () => {
          for (const { name } of sets) renameSync(pathOfSet(stage, name), pathOfSet(folder, name))
          if (process.platform !== 'win32') flush(folder, 'r')
        })
      })
    } finally {
      discardTemporary(stage)
    }
  })
}
