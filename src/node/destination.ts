import {
  closeSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  open,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  statSync,
  write,
  writeSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { ByteSink } from './compression/compress.js'
import { attempt, ioError } from './io-error.js'
import { breathe, STANDARD_STREAM } from './source.js'
import { discardTemporary, temporaryBeside } from './temporary.js'

/** Where an output's bytes go. After `end`, either `commit` gives them their name or `discard` drops them. */
export interface Destination extends ByteSink {
  /** Settles when it can be written: a named pipe waits for its reader. */
  readonly opened?: Promise<void> | undefined
  commit(): void
  discard(): void
}

export const outputName = (path: string): string => (path === STANDARD_STREAM ? 'standard output' : path)

export function writeFully(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    const length = Math.min(bytes.length - done, 2 ** 30)
    done += writeSync(descriptor, bytes, done, length, position === undefined ? null : position + done)
  }
}

/** The file that writing to `path` would reach, so that a symbolic link is written through and not replaced. */
export function resolveLinks(path: string): string {
  const file = join(realpathSync(dirname(path)), basename(path))
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()
  return isLink ? resolveLinks(resolve(dirname(file), readlinkSync(file))) : file
}

export interface FileOptions {
  /** Flush to the disk before the rename, so that the file survives a power cut too. */
  readonly durable?: boolean | undefined
  /** Open the file for each write, so that there can be thousands. */
  readonly reopen?: boolean | undefined
}

function replacingFile(
  path: string,
  mode: number | undefined,
  { durable, reopen }: FileOptions,
): Destination {
  const target = resolveLinks(path)
  const temporary = temporaryBeside(target)
  let descriptor: number | undefined
  const close = (): void => {
    const open = descriptor
    descriptor = undefined
    if (open !== undefined) closeSync(open)
  }
  const use = (work: (descriptor: number) => void): void => {
    work((descriptor ??= openSync(temporary, 'a')))
    if (reopen) close()
  }
  try {
    descriptor = openSync(temporary, 'wx')
    if (reopen) close()
  } catch (cause) {
    discardTemporary(temporary)
    throw cause
  }
  return {
    async write(bytes) {
      use((file) => writeFully(file, bytes))
      await breathe()
    },
    async end() {
      if (mode !== undefined) use((file) => fchmodSync(file, mode))
      if (durable) use(fsyncSync)
      close()
      await breathe()
    },
    commit() {
      renameSync(temporary, target)
      discardTemporary(temporary)
    },
    discard() {
      discardTemporary(temporary)
      close()
    },
  }
}

const direct = (write: ByteSink['write'], close: () => void = () => undefined): Destination => ({
  write,
  end: () => Promise.resolve(),
  commit: close,
  discard: close,
})

/** Opened and written on the thread pool: the reader of a pipe may be late or stall, and signals must still get through. */
function pipeOrDevice(path: string): Destination {
  let descriptor: number | undefined
  const opened = new Promise<number>((done, fail) =>
    open(path, 'a', (error, opened) => (error ? fail(error) : done(opened))),
  ).then((opened) => void (descriptor = opened))
  const writeSome = (bytes: Uint8Array): Promise<number> =>
    new Promise((done, fail) =>
      write(descriptor!, bytes, (error, length) => (error ? fail(error) : done(length))),
    )
  const writeAll = async (bytes: Uint8Array): Promise<void> => {
    for (let done = 0; done < bytes.length;) done += await writeSome(bytes.subarray(done))
  }
  const close = (): void => {
    if (descriptor !== undefined) closeSync(descriptor)
  }
  return { ...direct(writeAll, close), opened }
}

const ignore = (): void => undefined

/** What a pipe takes without blocking, on any Unix. */
const PIPE_BYTES = 2 ** 14

let streamlessBytes = 0

/** Declares that nothing else writes to standard output, so that a short result need not load Node's streams. */
export function ownStandardOutput(): void {
  if (process.platform !== 'win32') streamlessBytes = PIPE_BYTES
}

/** How many of the bytes were written. Once any are left to the stream, all later ones are. */
function writeWithoutStream(bytes: Uint8Array): number {
  let written = 0
  try {
    if (bytes.length <= streamlessBytes) written = writeSync(1, bytes)
  } catch {
    // The stream waits if the pipe is full, and reports any other fault.
  }
  streamlessBytes = written === bytes.length ? streamlessBytes - written : 0
  return written
}

function standardOutput(): Destination {
  const stats = fstatSync(1)
  if (stats.isFile()) {
    return direct(async (bytes) => {
      writeFully(1, bytes)
      await breathe()
    })
  }
  return direct(async (bytes) => {
    const rest = bytes.subarray(writeWithoutStream(bytes))
    if (rest.length === 0) return
    // A failed write is reported to its callback; unheard, the event would end the process.
    const stream = process.stdout.off('error', ignore).on('error', ignore)
    await new Promise<void>((done, fail) => stream.write(rest, (error) => (error ? fail(error) : done())))
  })
}

function choose(path: string, options: FileOptions): Destination {
  if (path === STANDARD_STREAM || path === '/dev/stdout') return standardOutput()
  const stats = statSync(path, { throwIfNoEntry: false })
  // A descriptor that the shell opened is the caller's file to keep, even where it leads to a regular one.
  const isDirect = (stats && !stats.isFile()) || /^\/dev\/(?:fd\/|stderr$)/.test(path)
  return isDirect ? pipeOrDevice(path) : replacingFile(path, stats && stats.mode & 0o777, options)
}

/** A file is written under a temporary name; standard output, a pipe or a device is written directly. */
export function openDestination(path: string, options: FileOptions = {}): Destination {
  const name = outputName(path)
  const destination = attempt('write', name, () => choose(path, options))
  const fail = (cause: unknown): never => {
    throw ioError(cause, 'write', name)
  }
  return {
    opened: destination.opened?.catch(fail),
    write: (bytes) => destination.write(bytes).catch(fail),
    end: () => destination.end().catch(fail),
    commit: () => attempt('write', name, () => destination.commit()),
    discard: () => attempt('write', name, () => destination.discard()),
  }
}
