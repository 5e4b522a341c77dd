import { fstatSync, type Stats, statSync } from 'node:fs'
import { invalidArgument, PolymericError, throwIfAborted } from '../error.js'
import { type ByteSink, compressInto, type Compression, compressionOfName } from './compression/compress.js'
import { type Destination, openDestination, outputName, resolveLinks } from './destination.js'
import { attempt } from './io-error.js'
import type { RunOptions } from './run-options.js'
import { STANDARD_STREAM } from './source.js'

/** Small writes are gathered until they fill this. */
const BUFFER_BYTES = 2 ** 16

/** Outputs beyond this many are opened anew for each write, to stay under any limit on open files. */
const MAX_HELD_OPEN = 16

/** One output of a job. Bytes are lent until the promise settles; write again only after that. */
export interface Output {
  write(data: Uint8Array | string): Promise<void>
}

export interface OpenOptions {
  /** By default the name decides. */
  readonly compression?: Compression | undefined
  readonly level?: number | undefined
  /** Flush to the disk before the rename, so that the file survives a power cut too. */
  readonly durable?: boolean | undefined
}

/** Opens an output of the job. No path, or `-`, is standard output. */
export type OpenOutput = (path?: string, options?: OpenOptions) => Promise<Output>

/** For a file that other code writes: it is checked, and takes its name or is removed, with the job's others. */
export type AdoptOutput = <T extends Pending>(path: string, make: () => T) => T

type Pending = Pick<Destination, 'commit' | 'discard'>

export interface OutputsOptions extends Pick<RunOptions, 'threads' | 'signal'> {
  /** Every file that the job reads; none of them may be written. */
  readonly inputs: readonly string[]
}

class BufferedOutput implements Output {
  #buffer: Buffer | undefined
  #length = 0

  constructor(private readonly sink: ByteSink) {}

  async write(data: Uint8Array | string): Promise<void> {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data
    if (this.#length + bytes.length > BUFFER_BYTES) await this.#flush()
    if (bytes.length >= BUFFER_BYTES) return this.sink.write(bytes)
    this.#buffer ??= Buffer.allocUnsafeSlow(BUFFER_BYTES)
    this.#buffer.set(bytes, this.#length)
    this.#length += bytes.length
  }

  async end(): Promise<void> {
    await this.#flush()
    await this.sink.end()
  }

  async #flush(): Promise<void> {
    if (this.#buffer && this.#length > 0) await this.sink.write(this.#buffer.subarray(0, this.#length))
    this.#length = 0
  }
}

/** What tells one regular file from another, whatever path or link leads to it. */
function identityOf(path: string, standardStream: number): string | undefined {
  let stats: Stats
  try {
    stats = path === STANDARD_STREAM ? fstatSync(standardStream) : statSync(path)
  } catch {
    return undefined
  }
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined
}

/** Refuses an output that is an input, or that another output has taken. */
function claimsAgainst(inputs: readonly string[]): (path: string) => void {
  const read = new Set(inputs.map((path) => identityOf(path, 0)))
  const written = new Set<string>()
  return (path) => {
    if (path === '' || path.endsWith('/'))
      throw invalidArgument(`an output needs the name of a file, not '${path}'`)
    const name = outputName(path)
    const identity = identityOf(path, 1)
    if (identity && read.has(identity))
      throw invalidArgument(`${name} is also an input; write to another file`)
    const isStandard = path === STANDARD_STREAM
    if (!identity && !isStandard && attempt('write', name, () => statSync(path, { throwIfNoEntry: false })))
      return
    const key = identity ?? (isStandard ? path : attempt('write', name, () => resolveLinks(path)))
    if (written.has(key)) throw invalidArgument(`two outputs would go to ${name}`)
    written.add(key)
  }
}

/** Drops what a pipe's reader no longer wants, for as long as `onClosed` says that the job should go on. */
function outlastingItsReader(sink: ByteSink, onClosed: () => boolean): ByteSink {
  let isClosed = false
  return {
    async write(bytes) {
      try {
        if (!isClosed) await sink.write(bytes)
      } catch (error) {
        isClosed = error instanceof PolymericError && error._tag === 'closed_pipe'
        if (!isClosed || !onClosed()) throw error
      }
    },
    end: () => sink.end(),
  }
}

/**
 * Runs a job that writes. Its files take their names together, once `work` has succeeded and all are complete;
 * on any failure they are removed, and files that were there stay as they were. A closed pipe ends the job only when
 * it has no other output left, so that `| head` never costs a file.
 */
export async function withOutputs<T>(
  options: OutputsOptions,
  work: (open: OpenOutput, adopt: AdoptOutput) => Promise<T>,
): Promise<T> {
  const claim = claimsAgainst(options.inputs)
  const uncommitted: Pending[] = []
  const outputs: BufferedOutput[] = []
  let closedPipes = 0

  const adopt: AdoptOutput = (path, make) => {
    claim(path)
    const made = make()
    uncommitted.push(made)
    return made
  }

  const open: OpenOutput = async (path = STANDARD_STREAM, { compression, level, durable } = {}) => {
    const chosen = compression ?? compressionOfName(path).compression
    const reopen = uncommitted.length >= MAX_HELD_OPEN
    const destination = adopt(path, () => openDestination(path, { durable, reopen }))
    await destination.opened
    const sink = outlastingItsReader(destination, () => ++closedPipes < uncommitted.length)
    const output = new BufferedOutput(await compressInto(sink, chosen, { level, threads: options.threads }))
    outputs.push(output)
    return output
  }

  try {
    const result = await work(open, adopt)
    for (const output of outputs) await output.end()
    throwIfAborted(options.signal)
    for (; uncommitted.length > 0; uncommitted.pop()) uncommitted.at(-1)!.commit()
    return result
  } finally {
    for (const destination of uncommitted) destination.discard()
  }
}

/** `withOutputs` for a job with one output. */
export const withOutput = <T>(
  path: string | undefined,
  options: OutputsOptions & OpenOptions,
  work: (output: Output) => Promise<T>,
): Promise<T> => withOutputs(options, async (open) => work(await open(path, options)))
