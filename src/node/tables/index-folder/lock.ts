import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { PolymericError, throwIfAborted } from '../../../error.js'
import { attempt, codeOf } from '../../io-error.js'
import type { RunOptions } from '../../run-options.js'
import { discardTemporary, temporaryBeside } from '../../temporary.js'

/** A lock is held only to check and to rename, so one this old has lost its owner, on whatever machine. */
const STALE_LOCK_MS = 60_000
const PATIENCE_MS = 2 * STALE_LOCK_MS
const LONGEST_PAUSE_MS = 200

const WORKING_FOLDER = /^\.(lock|stage)-(\w+)\.(\d+)-\w*\.tmp$/

const thisMachine = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 12)

/** A new hidden folder in the index, whose name tells other writers which process it belongs to. */
export function makeWorkingFolder(folder: string, kind: 'lock' | 'stage'): string {
  const path = temporaryBeside(join(folder, `${kind}-${thisMachine()}`))
  try {
    attempt('write to the index', folder, () => mkdirSync(path, { recursive: true }))
  } catch (error) {
    discardTemporary(path)
    throw error
  }
  return path
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

/** Removes what killed writers left behind, and gives the locks of those that live. */
function liveLocks(folder: string): string[] {
  return readdirSync(folder).flatMap((name) => {
    const [, kind, machine, pid] = WORKING_FOLDER.exec(name) ?? []
    if (!kind) return []
    const path = join(folder, name)
    const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0)
    const isLeftBehind =
      (machine === thisMachine() && !isRunning(Number(pid))) || (kind === 'lock' && age > STALE_LOCK_MS)
    if (isLeftBehind) rmSync(path, { force: true, recursive: true })
    return kind === 'lock' && !isLeftBehind ? [path] : []
  })
}

/**
 * Runs `work` while no other writer changes the index. Each writer makes a lock of its own, and goes on only if it then
 * sees no other. No name is used twice, so removing a dead writer's lock can never remove a living one's.
 */
export async function withLock<T>(
  folder: string,
  { signal }: RunOptions,
  work: () => T | Promise<T>,
): Promise<T> {
  for (
    let pause = 2, start = Date.now();
    Date.now() - start < PATIENCE_MS;
    pause = Math.min(2 * pause, LONGEST_PAUSE_MS)
  ) {
    throwIfAborted(signal)
    const lock = makeWorkingFolder(folder, 'lock')
    try {
      if (attempt('lock the index', folder, () => liveLocks(folder)).every((path) => path === lock))
        return await work()
    } finally {
      discardTemporary(lock)
    }
    await sleep(pause * Math.random())
  }
  throw new PolymericError('io_error', 'other writers have kept the index locked for too long; try again', {
    file: folder,
  })
}
