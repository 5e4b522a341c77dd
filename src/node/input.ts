import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { invalidArgument, PolymericError } from '../error.js'
import type { RecordBatch } from '../format/batch.js'
import { type Chunks, concatBytes } from '../format/bytes/chunks.js'
import { decodeText } from '../format/bytes/encoding.js'
import { plainText } from '../format/bytes/text.js'
import { withoutCompression } from '../format/names.js'
import { type BatchOptions, readBatches } from '../format/read.js'
import { formatBytes, LIMITS } from '../limits.js'
import { decompress } from './compression/decompress.js'
import { attempt } from './io-error.js'
import type { RunOptions } from './run-options.js'
import { inputName, readSource, type SourceOptions, STANDARD_STREAM, statInput } from './source.js'

/**
 * Files or folders to read, in order. `-` is standard input.
 *
 * @category Running
 */
export type InputPaths = string | readonly string[]

export interface Inputs {
  /** With each folder replaced by its sequence files. */
  readonly paths: readonly string[]
  /** Their stored size; unknown if one is a pipe. */
  readonly bytes: number | undefined
}

const SEQUENCE_FILE =
  /^[^.].*\.(?:f(?:ast)?[aq]|f[nfar][an]|fas|seq|gb|gbk|gbff|genbank|embl|dat|ecopcr|csv|sam|bam)$/i

function sequenceFilesIn(folder: string): string[] {
  return attempt('read', folder, () => readdirSync(folder, { withFileTypes: true }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name)
      if (entry.isDirectory()) return entry.name.startsWith('.') ? [] : sequenceFilesIn(path)
      return SEQUENCE_FILE.test(withoutCompression(entry.name)) ? [path] : []
    })
}

/** Looks at every input first, so that a mistyped last name does not fail after an hour's work. */
export function findInputs(given: InputPaths): Inputs {
  const paths = [given].flat().flatMap((path) => {
    if (path === STANDARD_STREAM || !statInput(path).isDirectory()) return [path]
    const files = sequenceFilesIn(path)
    if (files.length > 0) return files
    throw new PolymericError('io_error', 'this folder holds no file named as a sequence file', { file: path })
  })
  if (paths.indexOf(STANDARD_STREAM) !== paths.lastIndexOf(STANDARD_STREAM)) {
    throw invalidArgument('standard input can be read only once')
  }
  const stats = paths.map(statInput)
  const bytes = stats.every((file) => file.isFile())
    ? stats.reduce((sum, file) => sum + file.size, 0)
    : undefined
  return { paths, bytes }
}

/** The uncompressed bytes of one input. */
export async function* readBytes(path: string, options?: SourceOptions): Chunks {
  let stream: Readable | undefined
  try {
    yield* decompress(
      readSource(path, { ...options, onStream: (opened) => (stream = opened) }),
      inputName(path),
    )
  } finally {
    // A decoder that reads ahead may still be waiting for a pipe, which would keep the process alive.
    stream?.destroy()
  }
}

/** A whole input as text, whatever its compression and encoding. */
export async function readText(path: string, options?: SourceOptions): Promise<string> {
  const parts: Uint8Array[] = []
  let length = 0
  for await (const chunk of await plainText(readBytes(path, options))) {
    length += chunk.length
    if (length > LIMITS.textBytes) {
      const reason = `a file of this kind may be at most ${formatBytes(LIMITS.textBytes)} long`
      throw new PolymericError('limit_exceeded', reason, { file: inputName(path) })
    }
    parts.push(new Uint8Array(chunk))
  }
  return decodeText(concatBytes(parts))
}

export type InputOptions = Omit<BatchOptions, 'file'> &
  Pick<RunOptions, 'signal' | 'onProgress' | 'onWarning'>

/** Someone who has forgotten the file's name would take the wait for work. */
const isKeyboard = (path: string): boolean =>
  path === STANDARD_STREAM && statInput(path).isCharacterDevice() && process.stdin.isTTY

/** The records of several inputs, one after another. */
export async function* readInputs(inputs: Inputs, options: InputOptions = {}): AsyncGenerator<RecordBatch> {
  const { signal, onProgress } = options
  let done = 0
  let records = 0
  const onBytes = (length: number): void => void (done += length)
  for (const path of inputs.paths) {
    if (isKeyboard(path)) options.onWarning?.('reading what you type, as no file was named; Ctrl-D ends it')
    const chunks = readBytes(path, { signal, onBytes })
    for await (const batch of readBatches(chunks, { ...options, file: inputName(path) })) {
      records += batch.unfinished ? batch.count - 1 : batch.count
      onProgress?.({ stage: 'reading', done, total: inputs.bytes, records })
      yield batch
    }
  }
}
