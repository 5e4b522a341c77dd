import { mkdirSync, rmdirSync, rmSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { attempt } from './io-error.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** How to remove each path that unfinished work has made, oldest first. */
const removals = new Map<string, () => void>()

/** Newest first, so that a folder is empty when its turn comes. */
function removeAll(): void {
  for (const path of [...removals.keys()].reverse()) discardTemporary(path)
}

/** Cleans up and then dies of the signal, unless the program has a handler of its own to decide that. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return
  removeAll()
  process.kill(process.pid, signal)
}

function watchProcess(method: 'on' | 'off'): void {
  process[method]('exit', removeAll)
  for (const signal of SIGNALS) process[method](signal, onSignal)
}

function watch(path: string, remove: () => void): void {
  if (removals.size === 0) watchProcess('on')
  removals.set(path, remove)
}

function forget(path: string): void {
  if (removals.delete(path) && removals.size === 0) watchProcess('off')
}

/** An unused hidden name beside `path`. Whatever is made there is removed if the process ends first. */
export function temporaryBeside(path: string): string {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`
  const temporary = join(dirname(path), `.${basename(path).slice(0, 48)}.${unique}.tmp`)
  watch(temporary, () => rmSync(temporary, { force: true, recursive: true }))
  return temporary
}

/** Removes a temporary file or folder, unless it has been renamed, and stops watching it. */
export function discardTemporary(path: string): void {
  try {
    removals.get(path)?.()
  } catch {
    // The error that led here says more than this one, and a new folder that others have filled stays.
  }
  forget(path)
}

/** Runs `work` once the folders exist. If it fails, or the process ends, those that were made for it go again. */
export async function withFolders<T>(
  folders: readonly (string | undefined)[],
  work: () => Promise<T>,
): Promise<T> {
  const made: string[] = []
  try {
    for (const given of folders) {
      if (given === undefined) continue
      const folder = resolve(given)
      const outermost = attempt('write', given, () => mkdirSync(folder, { recursive: true }))
      if (outermost === undefined) continue
      made.unshift(folder)
      watch(folder, () => {
        for (let path = folder; path.length >= outermost.length; path = dirname(path)) rmdirSync(path)
      })
    }
    return await work()
  } catch (error) {
    made.forEach(discardTemporary)
    throw error
  } finally {
    made.forEach(forget)
  }
}
