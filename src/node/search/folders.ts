import { mkdirSync, rmdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { attempt } from '../io-error.js'

function removeIfEmpty(folder: string, outermost: string): void {
  try {
    for (let path = folder; path.length >= outermost.length; path = dirname(path)) rmdirSync(path)
  } catch {
    // Someone else has put a file there, and it stays.
  }
}

/** Runs `work` once the folders exist. If it fails, those that were made for it go again. */
export async function withFolders<T>(
  folders: readonly (string | undefined)[],
  work: () => Promise<T>,
): Promise<T> {
  const made: [folder: string, outermost: string][] = []
  try {
    for (const folder of folders) {
      if (folder === undefined) continue
      const outermost = attempt('write', folder, () => mkdirSync(resolve(folder), { recursive: true }))
      if (outermost !== undefined) made.unshift([resolve(folder), outermost])
    }
    return await work()
  } catch (error) {
    for (const [folder, outermost] of made) removeIfEmpty(folder, outermost)
    throw error
  }
}
