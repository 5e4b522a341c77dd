import { rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

const temporaries = new Set<string>()

function removeAll(): void {
  for (const path of temporaries) discardTemporary(path)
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

/** An unused hidden name beside `path`. Whatever is made there is removed if the process ends first. */
export function temporaryBeside(path: string): string {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`
  const temporary = join(dirname(path), `.${basename(path).slice(0, 48)}.${unique}.tmp`)
  if (temporaries.size === 0) watchProcess('on')
  temporaries.add(temporary)
  return temporary
}

/** Removes a temporary file or folder, unless it has been renamed, and stops watching it. */
export function discardTemporary(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true })
  } catch {
    // The error that led here says more than this one.
  }
  if (temporaries.delete(path) && temporaries.size === 0) watchProcess('off')
}
